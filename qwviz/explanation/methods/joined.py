"""The methods that join G to H and listen in between: MapEff, Emms-C and Emms-D."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from itertools import pairwise, product
from typing import Any

import networkx as nx
import numpy as np

from qwviz.explanation.curves import Curves
from qwviz.explanation.evidence import FRAME_TIMES, Evidence, Figure, steps_shown
from qwviz.explanation.explainer import Case
from qwviz.graphs.constructions import Joint, Own, joined, plain
from qwviz.graphs.limits import DRAWING_NODES
from qwviz.matching.papers.common import arrow, kept, name
from qwviz.matching.papers.nodemap import node_maps
from qwviz.matching.problem import Problem
from qwviz.walks.continuous import ctqw
from qwviz.walks.discrete import dtqw
from qwviz.walks.signatures import TOLERANCE, Reals, continuous_tolerance
from qwviz.walks.signatures_indicator import indicator_amplitudes, indicator_arcs
from qwviz.walks.signatures_nodemap import Chain

_JOINING_NODE = "joining node"

PairTest = Callable[[Problem, int, int], Evidence]


def candidate_stage(test: PairTest) -> PairTest:
    """The opening of a method that first puts every pair to `test`."""

    def opening(problem: Problem, u: int, v: int) -> Evidence:
        shown = test(problem, u, v)
        passed = shown.curves is not None and shown.curves.agree
        sentence = f"{arrow(problem, u, v)} is {'a' if passed else 'no'} candidate."
        if problem.candidates is not None:
            count, pairs = sum(map(len, problem.candidates)), len(problem.G) * len(problem.H)
            sentence += f" Pairs that pass: {count:,} of {pairs:,}."
        return replace(shown, title="Candidates", sentence=sentence)

    return opening


def same_test(test: PairTest) -> Callable[[Problem, Case], Evidence]:
    """For a method whose trials add nothing to its candidate stage."""
    return lambda problem, case: test(problem, *case.pair)


def node_map(problem: Problem, u: int, v: int, chain: Chain = ()) -> Evidence:
    sides = []
    for side, graph in enumerate(problem.graphs):
        ties = [(new[side], old[side]) for old, new in pairwise([*chain, (u, v)])]
        sides.append(plain(graph, side, ties))
        isolated = (Own(side, node) for node in np.flatnonzero(graph.degrees == 0).tolist())
        sides[side].add_edges_from(((node, node) for node in isolated), role="auxiliary")
    figure = _grover_figure(joined(sides[0], sides[1], [(u, v)]), 2 * len(problem.G))
    return _echoes(problem, u, v, [figure], node_maps(problem).arcs(chain, u, v), figure.calm, _JOINING_NODE)


def mapeff(problem: Problem, case: Case) -> Evidence:
    return node_map(problem, *case.pair, tuple(case.felt))


def emms_d(problem: Problem, u: int, v: int) -> Evidence:
    left, right = (arcs[u, v] for arcs in indicator_arcs(*problem.graphs))
    figures = _indicator_figures(problem, lambda graph: _grover_figure(graph, len(left)))
    calm = (sum(graph.adjacency.sum() for graph in problem.graphs) or 1.0) ** -0.5
    return _echoes(problem, u, v, figures, (left, right), calm, "pair's indicator")


def emms_c(problem: Problem, u: int, v: int) -> Evidence:
    def walking(graph: nx.MultiGraph) -> Figure:
        start = {
            Own(side, node): sign * degree
            for side, sign in enumerate((1, -1))
            for node, degree in enumerate(problem.graphs[side].degrees.tolist())
        }
        return Figure(graph, ctqw(graph, FRAME_TIMES, start=start) if any(start.values()) else None)

    every = kept(problem, "indicator curves", lambda: indicator_amplitudes(*problem.graphs, FRAME_TIMES))
    amplitudes = every[u, v].view(complex)
    pair = f"{name(problem.G, u)} and {name(problem.H, v)}"
    curves = Curves(
        f"The amplitude at the indicator of {pair}",
        ("the indicator", "zero"),
        FRAME_TIMES,
        amplitudes,
        0 * amplitudes,
        tolerance=continuous_tolerance(problem.G.degrees, problem.H.degrees),
    )
    finding = f"the waves from {pair} {'cancel' if curves.agree else 'do not cancel'} at their indicator"
    if not curves.agree:
        finding += f", which is {curves.quoted[0]} from zero at {curves.moment(curves.reading)}"
    return Evidence(_indicator_figures(problem, walking), curves, finding=finding)


def _echoes(
    problem: Problem,
    u: int,
    v: int,
    figures: list[Figure],
    arcs: tuple[Reals, Reals],
    calm: float,
    where: str,
) -> Evidence:
    """The ripples on the arcs from u and from v into the node between them, where the calm is 1."""
    left, right = (np.concatenate([[0], side]) / calm - 1 for side in arcs)
    ours, theirs = name(problem.G, u), name(problem.H, v)
    curves = Curves(
        f"The echo: a ripple leaves the {where}, and comes back",
        (f"from {ours} in G", f"from {theirs} in H"),
        np.arange(len(left)),
        left,
        right,
        stepped=True,
        calm=0,
        tolerance=TOLERANCE / calm,
        echo=where == _JOINING_NODE,
    )
    return Evidence(figures, curves, finding=f"the echoes from {ours} and {theirs} {curves.finding}")


def _indicator_figures(problem: Problem, walking: Callable[[nx.MultiGraph], Figure]) -> list[Figure]:
    """The indicator graph `walking`, or G and H at rest where it is too large to draw."""

    def build() -> list[Figure]:
        left, right, size = plain(problem.G, 0), plain(problem.H, 1), len(problem.G)
        if 2 * size + size**2 > DRAWING_NODES:
            return [Figure(left), Figure(right)]
        return [walking(joined(left, right, product(range(size), range(size))))]

    return kept(problem, "indicator figures", build)  # every trial looks at the same walk


def _grover_figure(graph: nx.MultiGraph, steps: int) -> Figure:
    """A joined graph, walking from equal amplitudes on all arcs but those at its joints."""
    start: dict[Hashable, Any] = {}
    edges = 0
    for node, neighbours in graph.adjacency():
        degree = sum(map(len, neighbours.values()))
        edges += degree
        if isinstance(node, Own) and any(isinstance(other, Joint) for other in neighbours):
            start.update({(other, node): 1 for other in neighbours if isinstance(other, Own)})
        elif isinstance(node, Own):
            start[node] = degree**0.5  # its arcs share this, which leaves 1 on each
    if not start:
        return Figure(graph)
    walk = dtqw(graph, steps_shown(steps, edges // 2), start=start)
    return Figure(graph, walk, float(walk.amplitudes[0].max()))
