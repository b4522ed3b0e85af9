"""What a walk returns."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed
from qwviz.walks.arcs import Arcs
from qwviz.walks.arguments import is_count
from qwviz.wording import clipped

MOST_SHOTS = 10**15


def _read_only(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array


def _squared(amplitudes: NDArray[Any]) -> NDArray[np.float64]:
    squares = np.square(amplitudes.real)
    if np.iscomplexobj(amplitudes):
        squares += np.square(amplitudes.imag)
    return squares


class Setup(NamedTuple):
    """What a walk ran on, by node number. The views need it to draw the walk."""

    graph: Indexed
    targets: Sequence[int] = ()
    # For each edge (a, b). Continuous: the Hamiltonian's entry [b, a]. Classical: the hopping rate.
    couplings: NDArray[Any] | None = None
    arcs: Arcs | None = None
    leaves_edges: bool = False  # the Hamiltonian couples nodes that no edge joins

    @property
    def edge_arcs(self) -> NDArray[np.intp] | None:
        """For edge (a, b), the columns of arcs (a, b) and (b, a). They are equal for a self-loop."""
        return None if self.arcs is None else self.arcs.of_edges


@dataclass(frozen=True, eq=False, repr=False)
class Walk:
    """The states of one walk. Its arrays are read-only.

    Attributes
    ----------
    kind
        "continuous", "discrete" or "classical".
    nodes, times
        The graph's nodes in its own order, and the time of each row.
    amplitudes
        Times × nodes, or times × `arcs` for a discrete walk. They are complex, except in a classical walk
        and in a discrete walk whose start and coin are real.
    probabilities
        Times × nodes.
    arcs
        For a discrete walk, each arc (u, v): the walker arriving at v from u. Their order may change from one
        version to the next, so find a column with ``arcs.index((u, v))``. For other walks, None.
    """

    kind: Literal["continuous", "discrete", "classical"]
    nodes: Sequence[Hashable]
    times: NDArray[Any]
    amplitudes: NDArray[Any]
    setup: Setup  # private to qwviz

    def __post_init__(self) -> None:
        _read_only(self.times)
        _read_only(self.amplitudes)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickled or copied array comes back writable."""
        for name, value in state.items():
            self.__dict__[name] = _read_only(value) if isinstance(value, np.ndarray) else value

    @cached_property
    def probabilities(self) -> NDArray[np.float64]:
        found, arcs = np.empty((len(self.times), len(self.nodes))), self.setup.arcs
        # A few rows at a time, so that the squares stay in the cache.
        rows = max(1, 100_000 // self.amplitudes.shape[1])
        for first in range(0, len(found), rows):
            squares = _squared(self.amplitudes[first : first + rows])
            found[first : first + rows] = squares if arcs is None else arcs.totals(squares)
        return _read_only(found)

    @cached_property
    def arcs(self) -> Sequence[tuple[Hashable, Hashable]] | Any:  # Any, so that no caller must rule out None
        return None if self.setup.arcs is None else self.setup.arcs.named(self.nodes)

    def measure(self, shots: int, seed: int | None = None) -> NDArray[np.int64]:
        """What a device would count: how often the walker is found at each node, as times × nodes.

        Looking ends a run, so each time has `shots` fresh runs of its own. A count n estimates the
        probability n / shots, to about √(p(1 − p) / shots), and says nothing of a phase. The same `seed`
        gives the same counts.
        """
        if not is_count(shots) or shots > MOST_SHOTS:
            raise InputError(f"shots is {clipped(repr(shots))}. Give a whole number from 0 to 10¹⁵.")
        if not (seed is None or is_count(seed)):
            raise InputError(
                f"The seed is {clipped(repr(seed))}. Give a whole number from 0 on, or None for new counts."
            )
        p = self.probabilities
        return np.random.default_rng(seed).multinomial(shots, p / p.sum(axis=1, keepdims=True))

    def __repr__(self) -> str:
        first, last = self.times[0], self.times[-1]
        when = f"{len(self.times):,} times from {first:g} to {last:g}"
        if len(self.times) == 1:
            when = f"time {first:g}"
        return f"<{self.kind.capitalize()} walk on {len(self.nodes):,} nodes at {when}>"
