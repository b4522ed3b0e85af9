"""The walk lab: three walks on one graph, and the numbers for their charts."""

from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.errors import InputError
from qwviz.graphs.names import shortened
from qwviz.views.animation import scene_of
from qwviz.views.explorer.measuring import histogram, piles
from qwviz.views.explorer.session import Session
from qwviz.views.explorer.sketch import graph_of
from qwviz.views.scene.model import wire
from qwviz.walks.classical import random_walk
from qwviz.walks.continuous import ctqw
from qwviz.walks.discrete import dtqw
from qwviz.walks.result import Walk
from qwviz.walks.typed import typed_matrices, typed_matrix
from qwviz.walks.weights import is_weighted

_FRAMES_A_STEP = (20, 10, 5, 4, 2)
_MOST_FRAMES = 400
_LARGEST_COIN = 64
_TICK_WIDTH, _TITLE_WIDTH = 10, 24  # letters of a name
_UNUSED_WEIGHTS = (
    "These walks ignore the graph's weights: every edge counts as 1. A discrete or classical walk cannot use "
    "weights. For a continuous walk that does, run `qwviz walk FILE --weight weight --html walk.html`, or "
    '`qwviz.ctqw(G, times, weight="weight")` in Python.'
)


def walks_of(session: Session) -> list[tuple[str, Walk | nx.Graph]]:
    G = graph_of(session["graphs"][session["side"]])
    names = list(G)
    start = None if session["start"] is None else names[session["start"]]
    targets = [names[node] for node in session["marked"]]
    steps = session["duration"]
    rate = next(rate for rate in _FRAMES_A_STEP if rate * steps <= _MOST_FRAMES)
    times = np.arange(rate * steps + 1) / rate
    coin = typed_coin(session["unitary"]) if session["coin"] == "own" else session["coin"]
    hamiltonian = (
        typed_matrix(session["matrix"], "Hamiltonian")
        if session["hamiltonian"] == "own"
        else session["hamiltonian"]
    )
    continuous = ctqw(G, times, start=start, hamiltonian=hamiltonian, gamma=session["gamma"], marked=targets)
    discrete: tuple[str, Walk | nx.Graph] = ("Discrete walk: no arc to start on", G)
    if G.size() if start is None else G.degree[start]:
        origin = session["arrives_from"]
        arcs = start if start is None or origin is None else {(names[origin], start): 1}
        walk = dtqw(G, steps, start=arcs, coin=coin, marked=targets, shift=session["shift"])
        discrete = ("Discrete walk", walk)
    return [("Continuous walk", continuous), discrete, ("Classical walk", random_walk(G, times, start=start))]


def typed_coin(text: str) -> dict[int, NDArray[Any]]:
    """A matrix for each degree, scaled to unit columns."""
    matrices = typed_matrices(text, "coin")
    coins = {len(matrix): matrix / (np.linalg.norm(matrix[:, 0]) or 1) for matrix in matrices}
    if len(coins) < len(matrices) or max(coins) > _LARGEST_COIN:
        raise InputError(f"Each coin must be of its own size, and at most {_LARGEST_COIN} rows.")
    return coins


def report(session: Session) -> Any:
    titled = walks_of(session)
    walks = [walk for _, walk in titled if isinstance(walk, Walk)]
    names = walks[0].nodes
    watched = session["marked"] or [session["start"] or 0]
    if session["watched"] is not None:
        watched = [session["watched"]]
    where = shortened(names, _TITLE_WIDTH)[watched[0]] if len(watched) == 1 else f"the {len(watched)} targets"
    spread_title, spreads = _spreads(walks, session["start"])
    charts = [
        _chart(
            f"Probability at {where}", walks, [walk.probabilities[:, watched].sum(axis=1) for walk in walks]
        ),
        _chart("Time-averaged probability", walks, list(map(time_average, walks)), names),
        _chart(spread_title, walks, spreads),
    ]
    histograms = [histogram(pile, _TICK_WIDTH) for pile in piles(titled, session)]
    note = _UNUSED_WEIGHTS if is_weighted(graph_of(session["graphs"][session["side"]])) else ""
    return wire({"scene": scene_of(titled), "charts": charts, "histograms": histograms, "note": note})


def time_average(walk: Walk) -> NDArray[Any]:
    if walk.kind == "discrete":
        return walk.probabilities.mean(axis=0)
    middles = (walk.probabilities[1:] + walk.probabilities[:-1]) / 2  # the frames are evenly spaced
    return middles.mean(axis=0)


def _spreads(walks: list[Walk], start: int | None) -> tuple[str, list[NDArray[Any]]]:
    if start is None:
        return "Spread: nodes covered, 1/Σp²", [1 / (walk.probabilities**2).sum(axis=1) for walk in walks]
    graph = walks[0].setup.graph
    hops = nx.single_source_shortest_path_length(graph.numbered(), start)
    squares = np.array([hops.get(node, 0) ** 2 for node in range(len(graph))])
    return "Spread: r.m.s. hops from the start", [np.sqrt(walk.probabilities @ squares) for walk in walks]


def _chart(title: str, walks: list[Walk], values: list[NDArray[Any]], names: Any = None) -> dict[str, Any]:
    series = [
        {"kind": walk.kind, "x": range(len(y)) if names else walk.times.tolist(), "y": y.round(9).tolist()}
        for walk, y in zip(walks, values, strict=True)
    ]
    ticks = names and shortened(names, _TICK_WIDTH)
    return {"title": title, "series": series, "names": names and list(names), "ticks": ticks}
