"""MapEff's NodeMap, many walks at a time.

Two facts make it quick. The state with 1 on every arc never changes, so only the hole in it, at the new node
c, has to be followed. And in a Grover walk the mean amplitude m arriving at each node obeys
m(t + 1) = 2 P m(t) − m(t − 1), where P averages over a node's neighbours, so no arc has to be stored.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.indexed import Indexed
from qwviz.walks.signatures import TOLERANCE, Reals, all_gaps
from qwviz.walks.sparse import compressed

Chain = tuple[tuple[int, int], ...]  # pairs of node numbers, each tied to the next by auxiliary edges
Tick = Callable[[], None]

SMALL = 32  # up to this many nodes, calling NumPy costs more than the arithmetic, so spare walks are cheap
BATCH = 32
STACKED_CELLS = 60_000


class NodeMaps:
    """NodeMap on two graphs of one size, with a self-loop on each isolated node."""

    def __init__(self, G: Indexed, H: Indexed) -> None:
        self._size = size = len(G)
        self._both = np.zeros((2 * size + 1, 2 * size + 1))  # G, then H, then c
        self._both[:size, :size] = G.adjacency + np.diag(G.degrees == 0)
        self._both[size:-1, size:-1] = H.adjacency + np.diag(H.degrees == 0)
        self._arcs = self._both.sum()
        self._unchained: Reals | None = None
        self._candidates: list[list[int]] | None = None
        self._asked: tuple[Chain, int] | None = None
        self._gaps: dict[int, float] = {}

    def candidates(self, tick: Tick) -> list[list[int]]:
        """For each u, every v that passes: 2N walks in place of N².

        While the two sides agree, c sends back just what it was sent. So u and v pass exactly when a pendant
        node hung on each of them receives the same amplitudes.
        """
        size, signatures = self._size, []
        for first in (0, size):
            alone = np.zeros((size + 1, size + 1))
            alone[:-1, :-1] = self._both[first : first + size, first : first + size]
            tips = np.arange(size)
            signatures.append(_means(alone, tips, [size], np.full((1, size), size), 2 * size, tick)[:, 0].T)
        self._unchained = all_gaps(*signatures) / np.sqrt(self._arcs)
        self._candidates = [row.nonzero()[0].tolist() for row in self._unchained <= TOLERANCE]
        return self._candidates

    def gap(self, chain: Chain, u: int, v: int, tick: Tick) -> float:
        """How far arcs (u, c) and (v, c) differ, when (u, v) is tied to the end of `chain`."""
        if not chain and self._unchained is not None and self._unchained[u, v] <= TOLERANCE:
            return float(self._unchained[u, v])
        if self._asked != (chain, u):
            self._asked, self._gaps = (chain, u), {}
        if v not in self._gaps:
            partners = [v, *self._next_in_line(chain, u, v)]
            _, differences = self._walk(chain, u, partners, tick)
            self._gaps.update(zip(partners, np.abs(differences).max(axis=0).tolist(), strict=True))
        return self._gaps[v]

    def arcs(self, chain: Chain, u: int, v: int) -> tuple[Reals, Reals]:
        """The amplitudes of arcs (u, c) and (v, c) at steps 1 to 2N."""
        middle, differences = self._walk(chain, u, [v], lambda: None)
        return (middle + differences / 2)[:, 0], (middle - differences / 2)[:, 0]

    def _next_in_line(self, chain: Chain, u: int, v: int) -> list[int]:
        """The partners that a search would try after v, to walk in the same batch."""
        if self._candidates is None or (self._size > SMALL and not self._gaps):
            return []
        used = {partner for _, partner in chain}
        return [later for later in self._candidates[u] if later > v and later not in used][: BATCH - 1]

    def _walk(self, chain: Chain, u: int, partners: Sequence[int], tick: Tick) -> tuple[Reals, Reals]:
        """The mean and the difference of the two arcs into c, as steps × partners."""
        size, c = self._size, 2 * self._size
        shared = [(u, c)]
        for (a, x), (b, y) in pairwise(chain):
            shared += (a, b), (size + x, size + y)
        hubs = [c]
        if chain:
            shared.append((u, chain[-1][0]))
            hubs.append(size + chain[-1][1])
        counts = self._both.copy()
        for a, b in shared:
            counts[a, b] += 1
            counts[b, a] += 1

        tips = np.array(partners) + size
        watched = np.empty((3, len(tips)), dtype=np.intp)
        watched[0], watched[1], watched[2] = u, tips, c
        hole = _means(counts, tips, hubs, watched, 2 * size, tick)
        unit = (self._arcs + 4 * len(chain)) ** -0.5
        # What enters c from one side leaves by the other, so the difference builds on that of two steps ago.
        growth = (hole[:-1, 1] - hole[:-1, 0]) * (2 * unit)
        differences = growth.reshape(size, 2, -1).cumsum(axis=0).reshape(growth.shape)
        return (1 - hole[1:, 2]) * unit, differences


def _means(
    counts: Reals, tips: NDArray[np.intp], hubs: list[int], watched: NDArray[np.intp], steps: int, tick: Tick
) -> Reals:
    """The hole's mean amplitudes at the `watched` nodes, as steps 0 to `steps` × watched × walks.

    Walk k runs on the graph with these `counts` of arcs and one more edge from `tips[k]` to each of `hubs`.
    The last node is c, and the hole starts as 1 on each arc into and out of it.
    """
    tick()
    walks = np.arange(len(tips))
    if len(tips) * counts.size > STACKED_CELLS:
        return _means_by_one_matrix(counts, tips, hubs, watched, steps, tick)
    twice_p = np.empty((len(tips), *counts.shape))
    twice_p[:] = counts
    for hub in hubs:
        twice_p[walks, tips, hub] += 1
        twice_p[walks, hub, tips] += 1
    twice_p *= 2 / (twice_p @ np.ones((len(counts), 1)))
    history = np.empty((steps + 2, len(tips), len(counts), 1))  # from step −1, which equals step 0
    history[:2] = twice_p[:, :, -1:] / 2
    history[:2, :, -1] = 1
    states = list(history)
    for before, now, after in zip(states, states[1:], states[2:], strict=False):
        np.matmul(twice_p, now, after)
        after -= before
    return history[1:, walks, watched, 0]


def _means_by_one_matrix(
    counts: Reals, tips: NDArray[np.intp], hubs: list[int], watched: NDArray[np.intp], steps: int, tick: Tick
) -> Reals:
    """The same for large graphs: the walks share one matrix, and their own few edges are added by hand."""
    walks = np.arange(len(tips))
    matrix = compressed(counts) if np.count_nonzero(counts) < counts.size / 10 else counts

    def neighbour_sums(values: Reals) -> Reals:
        sums = matrix @ values
        at_tips = values[tips, walks]
        for hub in hubs:
            sums[tips, walks] += values[hub]
            sums[hub] += at_tips
        return sums

    at_c = np.zeros((len(counts), len(tips)))
    at_c[-1] = 1
    shares = 2 / neighbour_sums(np.ones_like(at_c))
    before = now = at_c + neighbour_sums(at_c) * shares / 2
    seen = [now[watched, walks]]
    for _ in range(steps):
        tick()
        after = neighbour_sums(now)
        after *= shares
        after -= before
        before, now = now, after
        seen.append(now[watched, walks])
    return np.array(seen)
