"""The walk lab with two walkers, on G and on H at once."""

from collections.abc import Sequence
from typing import Any

import networkx as nx
import numpy as np

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed
from qwviz.graphs.limits import PAIR_NODES, check_nodes
from qwviz.matching.comparing import Signatures, pair_tolerance
from qwviz.views.explorer.session import Session
from qwviz.views.explorer.sketch import graph_of
from qwviz.views.scene.model import wire
from qwviz.views.scene.pairs import pair_chart, pair_scene
from qwviz.walks.bosons import Bosons, PairWalk
from qwviz.walks.lattice import path_of
from qwviz.walks.weights import is_weighted

_MOST_NODES = 40  # past this, the slider would lag by seconds
_FRAMES_A_UNIT = (20, 10, 8)
_MOST_FRAMES = 160


def _bosons(G: nx.Graph, H: nx.Graph, interaction: float) -> list[Bosons]:
    graphs = Indexed.of(G), Indexed.of(H)
    for name, graph in zip("GH", graphs, strict=True):
        if not len(graph):
            raise InputError(f"{name} has no nodes, so the walkers have nowhere to be. Add one under Graphs.")
        remedy = f"Choose one walker, or use the judge in Match, which takes {PAIR_NODES}."
        check_nodes(len(graph), _MOST_NODES, "With two walkers, the lab", remedy)
    return [Bosons(graph, interaction) for graph in graphs]


def _walks(session: Session, both: list[Bosons]) -> dict[str, PairWalk]:
    duration = session["pair_duration"]
    rate = next(rate for rate in _FRAMES_A_UNIT if rate * duration <= _MOST_FRAMES)
    starts = session["pair_starts"] or [_usual_start(bosons.graph) for bosons in both]
    return {
        name: bosons.walk((a, b), np.arange(rate * duration + 1) / rate)
        for name, bosons, (a, b) in zip("GH", both, starts, strict=True)
    }


def _usual_start(graph: Indexed) -> Sequence[int]:
    """The two ends of the first edge or, on a path, of the middle one."""
    if line := path_of(graph):
        return line.order[len(graph) // 2 - 1 :][:2]
    return next(((a, b) for a, b in graph.edges if a != b), (0, 0))


def walks_of(session: Session) -> dict[str, PairWalk]:
    G, H = map(graph_of, session["graphs"])
    return _walks(session, _bosons(G, H, session["interaction"]))


def report(session: Session) -> Any:
    G, H = map(graph_of, session["graphs"])
    both = _bosons(G, H, session["interaction"])
    walks, signatures = _walks(session, both), None
    if len(G) == len(H):
        tolerance = pair_tolerance(G, H, session["interaction"])
        signatures = Signatures.of(both[0].sorted_sizes(), both[1].sorted_sizes(), tolerance)
    weighted = is_weighted(G) or is_weighted(H)
    return wire(
        {
            "scene": pair_scene(walks),
            "chart": pair_chart(list(walks.values()), signatures),
            "starts": [walk.start for walk in walks.values()],
            "note": "Two walkers ignore the graphs' weights: every edge counts as 1." * weighted,
        }
    )
