"""Measure, in the walk lab: runs that are stopped at one time, each of which finds the walker at one node."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.errors import InputError
from qwviz.graphs.names import shortened
from qwviz.views.animation import Titled
from qwviz.views.explorer.session import MOST_AT_ONCE, Session
from qwviz.views.export.paint_walk import locate
from qwviz.views.export.tables import counts
from qwviz.walks.result import Walk
from qwviz.wording import counted, moment


class Pile(NamedTuple):
    panel: int
    title: str
    walk: Walk
    row: int
    detections: NDArray[np.intp]  # the node that each run found, in order

    @property
    def counts(self) -> NDArray[np.intp]:
        return np.bincount(self.detections, minlength=len(self.walk.nodes))


def piles(titled: Titled, session: Session) -> Iterator[Pile]:
    """Runs are drawn one by one, so more of them leave the earlier ones as they were."""
    for panel, (title, walk) in enumerate(titled):
        if isinstance(walk, Walk) and session["shots"]:
            row = locate(walk.times.tolist(), session["measured_at"])
            bounds = walk.probabilities[row].cumsum()
            draws = np.random.default_rng([session["seed"], panel]).random(session["shots"])
            yield Pile(panel, title, walk, row, np.searchsorted(bounds, draws * bounds[-1], side="right"))


def histogram(pile: Pile, tick_width: int) -> dict[str, Any]:
    walk = pile.walk
    when = moment(walk.times[pile.row], stepped=walk.kind == "discrete")
    return {
        "panel": pile.panel,
        "kind": walk.kind,
        "title": f"{pile.title}: {counted(len(pile.detections), 'run')}, stopped at {when}",
        "names": list(walk.nodes),
        "ticks": shortened(walk.nodes, tick_width),
        "exact": walk.probabilities[pile.row].round(9).tolist(),
        "counts": pile.counts.tolist(),
        "latest": pile.detections[-MOST_AT_ONCE:].tolist(),
    }


def counts_table(found: Sequence[Pile]) -> bytes:
    if not found:
        raise InputError("Nothing has been counted yet. Press Measure first.")
    return b"".join(counts([(pile.title, pile.walk, pile.row, pile.counts) for pile in found]))
