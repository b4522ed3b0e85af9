"""The methods that ask the judge: Qiang1, the Intuitive Method, IsoMarking and Qiang3."""

from collections.abc import Sequence
from dataclasses import replace

import networkx as nx
import numpy as np

from qwviz.explanation.curves import Curves
from qwviz.explanation.evidence import FRAME_TIMES, Evidence, Figure
from qwviz.explanation.explainer import Case
from qwviz.explanation.points import Modes, Points
from qwviz.graphs.constructions import Mark, Own, mark_shape, marked
from qwviz.graphs.indexed import Indexed
from qwviz.graphs.limits import DRAWING_NODES
from qwviz.matching.papers.common import Pair, name, numbered
from qwviz.matching.papers.judge import Judge
from qwviz.matching.problem import Problem
from qwviz.walks.continuous import ctqw
from qwviz.walks.signatures import TIMES
from qwviz.walks.signatures_judge import laplacian
from qwviz.wording import counted


class _Marked:
    """G or H with its marks, newest first. A node is its place in `graph`; the marks come last."""

    def __init__(self, own: Indexed, side: int, anchors: Sequence[int]) -> None:
        self.graph: nx.MultiGraph = marked(own, side, anchors)
        self.names = [_name(own, node) for node in self.graph]
        indexed = Indexed.of(self.graph)
        self.starts_at_marks = bool(anchors) and not np.ptp(own.degrees)  # uneven degrees ripple too
        calm = float(np.bincount(own.degrees).argmax())
        self.modes = Modes(*np.linalg.eigh(laplacian(indexed)), indexed.degrees.astype(float), calm)

    def signatures(self) -> np.ndarray:
        """Each node's amplitude at t = 1, 2, 3 in its own walk."""
        energies, vectors, degrees, _ = self.modes
        norms = np.sqrt(degrees @ degrees + 4 * degrees + 4)[:, None]
        return vectors * (degrees @ vectors + 2 * vectors) @ np.exp(-1j * np.outer(energies, TIMES)) / norms

    def figure(self, node: int) -> Figure:
        """The walk for `node`."""
        start = self.modes.degrees + 2 * (np.arange(len(self.names)) == node)
        walk = ctqw(self.graph, FRAME_TIMES, start=dict(zip(self.graph, start.tolist(), strict=True)))
        return Figure(self.graph, walk, self.modes.calm / float(np.linalg.norm(start)))


def _name(graph: Indexed, node: Own | Mark) -> str:
    return name(graph, node.node) if isinstance(node, Own) else f"{name(graph, node.anchor.node)}′"


def opening(problem: Problem, u: int, v: int) -> Evidence:
    """The judge on the unmarked graphs."""
    sides = _sides(problem, ())
    points = _signatures(problem, sides)
    lonely = points.lonely(0)
    first = lonely[0] if lonely else 0
    shown = _watching((first, points.counterparts(0)[first]), sides, points)
    if lonely:
        sentence = (
            f"The judge finds no partner for {counted(len(lonely), 'node')} of G, so no mapping can fit."
        )
    else:
        sentence = "The judge pairs off all the nodes by their signatures, so the graphs may be isomorphic."
    return replace(shown, title="The judge", sentence=sentence)


def marking(problem: Problem, case: Case) -> Evidence:
    """The two marked graphs. Nearly always the pair's own signatures differ, and then their walks play."""
    marks = [numbered(problem, *pair) for pair in case.trial.marks]
    if len(problem.G) + sum(mark_shape(age)[0] for age in range(len(marks))) > DRAWING_NODES:
        return Evidence()
    sides = _sides(problem, marks)
    points = _signatures(problem, sides)
    return _watching(points.telling(*case.pair), sides, points)


def qiang3(problem: Problem, case: Case) -> Evidence:
    """The walks for the pair, in which every node's amplitudes are compared."""
    sides = _sides(problem, ())
    figures = [side.figure(node) for side, node in zip(sides, case.pair, strict=True)]
    looks = [figure.walk.amplitudes[np.isin(FRAME_TIMES, TIMES)].T for figure in figures if figure.walk]
    title = "Every node's amplitude in these two walks"
    points = Points(title, [side.names for side in sides], looks, Judge.of(problem).tolerance)
    return _watching(points.telling(*case.pair), sides, points, figures)


def _sides(problem: Problem, marks: Sequence[Pair]) -> list[_Marked]:
    return [_Marked(graph, side, [mark[side] for mark in marks]) for side, graph in enumerate(problem.graphs)]


def _signatures(problem: Problem, sides: Sequence[_Marked]) -> Points:
    return Points(
        "Every node's signature, each from its own walk",
        [side.names for side in sides],
        [side.signatures() for side in sides],
        Judge.of(problem).tolerance,
        [side.modes for side in sides],
    )


def _watching(
    pair: Pair, sides: Sequence[_Marked], points: Points, figures: Sequence[Figure] = ()
) -> Evidence:
    """The curves at these two nodes: in `figures`, or else each in its own walk."""
    figures = figures or [side.figure(node) for side, node in zip(sides, pair, strict=True)]
    left, right = (
        each.walk.amplitudes[:, node] for each, node in zip(figures, pair, strict=True) if each.walk
    )
    u, v = (side.names[node] for side, node in zip(sides, pair, strict=True))
    calm = figures[0].calm if abs(figures[0].calm - figures[1].calm) < 1e-12 else None
    title, names = f"The amplitude at {u} and at {v}", (f"{u} in G", f"{v} in H")
    if sides[0].starts_at_marks:
        title += ", as a ripple spreads from the marks"
    curves = Curves(title, names, FRAME_TIMES, left, right, calm=calm, tolerance=points.tolerance)
    return Evidence(figures, curves, points, finding=f"the amplitudes at {u} and {v} {curves.finding}")
