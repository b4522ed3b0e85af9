"""exp(−iMt) or exp(−Mt) applied to a state, by whichever of two ways is less work."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.errors import LimitError
from qwviz.walks.arguments import MOST_WORK
from qwviz.walks.chebyshev import Series
from qwviz.walks.operator import Operator
from qwviz.walks.sparse import have_scipy

ALWAYS_DENSE = 48
MOST_DENSE = 4_000


def evolve(
    operator: Operator, state: NDArray[Any], times: NDArray[np.float64], *, quantum: bool
) -> NDArray[Any]:
    """The state at each time, one a row. Without `quantum`, the operator must be a Laplacian."""
    size = len(operator)
    if size > ALWAYS_DENSE:
        series = Series(operator, times, quantum=quantum)
        dense_work = size**2 * (size / 6 + 100 + len(times) / 8) + 30 * size * len(times)
        if series.work() <= min(dense_work if size <= MOST_DENSE else np.inf, MOST_WORK) and have_scipy():
            return series.apply(state)
        if size > MOST_DENSE:
            raise LimitError(
                f"Following a walk on this graph to time {np.abs(times).max():g} would take too long. "
                f"Use shorter times, or a graph of at most {MOST_DENSE:,} nodes."
            )
    return _by_eigenvectors(operator, state, times, quantum)


def _by_eigenvectors(
    operator: Operator, state: NDArray[Any], times: NDArray[np.float64], quantum: bool
) -> NDArray[Any]:
    values, vectors = np.linalg.eigh(operator.dense())
    if not quantum:
        # A Laplacian's zero eigenvalues must be exact, or probability would leak away over long times.
        values[values < 1e-13 * values[-1]] = 0
    weights = state @ vectors.conj()
    states = np.empty((len(times), len(state)), dtype=complex if quantum else float)
    rows = max(64, 100_000 // len(state))
    for first in range(0, len(times), rows):
        block = states[first : first + rows]
        with np.errstate(over="ignore"):  # a decay that overflows is complete
            angles = np.outer(times[first : first + rows], values)
        mixed = np.exp(-1j * angles if quantum else -angles) * weights
        if np.iscomplexobj(vectors):
            block[:] = mixed @ vectors.T
            continue
        # Real vectors need only real products, at half the work.
        block.real = np.ascontiguousarray(mixed.real) @ vectors.T
        if quantum:
            block.imag = np.ascontiguousarray(mixed.imag) @ vectors.T
    states[times == 0] = state
    return states
