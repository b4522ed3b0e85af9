"""One point of the search: the node to mark, the partners left for it, and which of them can be skipped."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from qwviz.matching.exact.coding import Matrix
from qwviz.matching.exact.colouring import Colouring, pairing

_KEPT_SYMMETRIES = 1_000

FindSymmetry = Callable[[Colouring, Colouring], Matrix | None]


class Step(NamedTuple):
    """Node `u` marked on the left and `v` on the right, after `depth` earlier marks."""

    depth: int
    u: int
    v: int
    outcome: Literal["alike", "different", "symmetric", "misfit"]
    left: Colouring
    right: Colouring
    mirror: int = -1  # for "symmetric": the failed partner that a symmetry takes to v

    def mapping(self) -> Matrix | None:
        """The checked mapping, if the classes settle one. A symmetry is worth guessing at before they do."""
        worth_checking = self.left.graph is self.right.graph or self.left.settled
        return pairing(self.left, self.right) if worth_checking else None


def partners(depth: int, left: Colouring, right: Colouring, find: FindSymmetry | None) -> Iterator[Step]:
    """Mark a node of `left`, and try each node of its class in `right`.

    Asking for another step says that the last one led nowhere. A partner that a symmetry of `right` takes to
    such a dead end is a dead end too. `find` looks for those symmetries, for as long as that pays.
    """
    u, options = _choose(left, right)
    marked = left.mark(u)
    dead_ends: _DeadEnds | None = None
    for v in options:
        if dead_ends and (mirror := dead_ends.mirror_of(v)) is not None:
            yield Step(depth, u, v, "symmetric", marked, right, mirror)
            continue
        partner = right.mark(v, like=marked)
        if not partner.agrees:
            yield Step(depth, u, v, "different", marked, partner)
        elif dead_ends and dead_ends.reaches(partner):
            yield Step(depth, u, v, "symmetric", marked, partner, dead_ends.dearest)
        else:
            began = right.graph.rounds
            yield Step(depth, u, v, "alike", marked, partner)
            dead_ends = dead_ends or _DeadEnds(right, find)
            dead_ends.add(v, partner, right.graph.rounds - began)


def _choose(left: Colouring, right: Colouring) -> tuple[int, list[int]]:
    if left.graph is not right.graph:
        u = left.smallest(left.open)
        return u, right.members(left.classes[u]).tolist()
    # For a symmetry, work where the two sides differ: the rest can usually stay where it is.
    moved = left.classes != right.classes
    pressing = left.open[moved[left.open]]
    u = left.smallest(pressing if pressing.size else left.open)
    options = right.members(left.classes[u])
    return u, options[np.argsort(~moved[options], kind="stable")].tolist()


class _DeadEnds:
    """The partners that failed at one point of the search, and their orbits under the known symmetries."""

    def __init__(self, colouring: Colouring, find: FindSymmetry | None) -> None:
        self.nodes: list[int] = []
        self._classes, self._known = colouring.classes, colouring.graph.symmetries
        self.dearest, self._dearest_marked, self._cost = -1, colouring, -1  # the one that took the most work
        self._find, self._wasted = find, 0
        self._orbits = np.arange(len(self._classes))
        self._read = 0

    def add(self, node: int, marked: Colouring, cost: int) -> None:
        self.nodes.append(node)
        if cost > self._cost:
            self.dearest, self._dearest_marked, self._cost = node, marked, cost
        for symmetry in self._known[self._read :]:
            if np.array_equal(self._classes[symmetry], self._classes):
                join_orbits(self._orbits, symmetry)
        self._read = len(self._known)

    def mirror_of(self, node: int) -> int | None:
        same = (self._orbits[self.nodes] == self._orbits[node]).nonzero()[0]
        return self.nodes[same[0]] if same.size else None

    def reaches(self, partner: Colouring) -> bool:
        """Whether a new symmetry turns up that takes the dearest dead end to `partner`.

        Where there are no symmetries, one miss costs about as much as that dead end, and is the last.
        """
        if self._find is None or 4 * self._wasted > self._cost:
            return False
        began = partner.graph.rounds
        symmetry = self._find(self._dearest_marked, partner)
        if symmetry is None:
            self._wasted += 1 + partner.graph.rounds - began
            return False
        join_orbits(self._orbits, symmetry)
        if len(self._known) < _KEPT_SYMMETRIES:
            self._known.append(symmetry)
        return True


def join_orbits(orbits: Matrix, symmetry: Matrix) -> None:
    """Give each node and its image the same number in `orbits`."""
    for node in (orbits != orbits[symmetry]).nonzero()[0].tolist():
        own, other = orbits[node], orbits[symmetry[node]]
        if own != other:
            orbits[orbits == other] = own
