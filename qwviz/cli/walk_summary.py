"""What `qwviz walk` prints of its walks."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

import numpy as np

from qwviz.cli.console import say, say_table
from qwviz.graphs.names import Names
from qwviz.walks.result import Walk
from qwviz.wording import counted, listed

_NODES_SHOWN = 10
_NAME_WIDTH = 40


def describe(walks: Sequence[Walk], start: Sequence[Sequence[Hashable]]) -> None:
    """`start` lists the nodes and the arcs that the walks start on, each by its one or two nodes."""
    graph = walks[0].setup.graph
    short = partial(Names(graph.nodes).short, width=_NAME_WIDTH)
    places = listed(" → ".join(map(short, place)) for place in start) if start else "the uniform start"
    say(f"Graph: {counted(len(graph), 'node')}, {counted(len(graph.ends), 'edge')}.")
    for walk in walks:
        _describe(walk, places, short)


def _describe(walk: Walk, start: str, short: Callable[[Hashable], str]) -> None:
    def moment(row: int) -> str:
        return f"step {walk.times[row]}" if walk.kind == "discrete" else f"t = {walk.times[row]:g}"

    def peak(series: np.ndarray) -> str:
        row = int(series.round(12).argmax())
        return f"{series[row]:.6f} at {moment(row)}"

    p, last = walk.probabilities, int(walk.times.argmax())
    span = f"{moment(int(walk.times.argmin()))} to {moment(last)}" if len(p) > 1 else moment(last)
    say()
    say(f"{walk.kind.capitalize()} walk from {start}: {span}, {counted(len(p), 'frame')}.")
    likeliest = np.argsort(-p[last].round(12), kind="stable")[:_NODES_SHOWN]
    rows = [
        (short(walk.nodes[node]), f"{p[last, node]:.6f}", f"{p[:, node].mean():.6f}", peak(p[:, node]))
        for node in likeliest
    ]
    say_table([("Node", f"p at {moment(last)}", "Mean p", "Highest p"), *rows])
    if rest := len(walk.nodes) - len(rows):
        say(f"  and {counted(rest, 'more node')}, with {np.delete(p[last], likeliest).sum():.6f} in all")
    if walk.setup.targets:
        targets = listed(short(walk.nodes[node]) for node in walk.setup.targets)
        chance = p[:, list(walk.setup.targets)].sum(axis=1)
        say(f"Best chance to find a target ({targets}): {peak(chance)}.")
    if len(p) > 1 and np.ptp(p, axis=0).max() < 1e-12:
        say("The probabilities never change in these frames. Try another --start.")
