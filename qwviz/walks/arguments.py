"""Check the arguments that the three walks share."""

import cmath
import reprlib
from collections.abc import Iterable, Mapping, Set, Sized
from contextlib import suppress
from itertools import islice
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.errors import InputError, LimitError
from qwviz.graphs.indexed import Indexed, require_undirected
from qwviz.graphs.limits import WALK_BYTES, WALK_NODES, check_nodes
from qwviz.walks.advice import is_collection, is_mask, is_node, items_of, marked_advice, start_advice

# A walk that would take more than a minute or two is refused, so that no call seems to hang. Work is counted
# in about one multiplication and addition, and one NumPy call costs as much as `CALL_WORK` of those.
MOST_WORK = 60e9
CALL_WORK = 3_000
MOST_TIMES = 1_000_000


def walkable(G: nx.Graph) -> Indexed:
    require_undirected(G)
    check_nodes(len(G), WALK_NODES, "A walk")
    if not len(G):
        raise InputError("This graph has no nodes, so the walker has nowhere to be. Add a node.")
    return Indexed.of(G)


def check_results(rows: int, row_bytes: int, what: str) -> None:
    """Refuse more `rows` of results than fit. `what` is "times" or "steps"."""
    most = min(WALK_BYTES // row_bytes - (what == "steps"), MOST_TIMES)  # step 0 takes a row too
    if rows > most:
        raise LimitError(
            f"A walk keeps at most {WALK_BYTES / 1e9:g} GB of results, and at most {MOST_TIMES:,} {what}. "
            f"On this graph, ask for {most:,} {what} or fewer."
        )


def is_count(value: Any) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 0


def finite(value: Any, role: str) -> complex:
    """`value` as a number. `role` begins the sentence that refuses it."""
    if not isinstance(value, str | bytes):
        with suppress(TypeError, ValueError, OverflowError):
            if cmath.isfinite(number := complex(value)):
                return number
    raise InputError(f"{role} is {reprlib.repr(value)}. Give a finite number.")


def real(value: Any, role: str) -> float:
    number = finite(value, role)
    if number.imag:
        raise InputError(f"{role} is {value!r}. Give a real number.")
    return number.real


def read_times(times: Any, row_bytes: int) -> NDArray[np.float64]:
    """One time or many, as a new array in the order given."""
    if isinstance(times, np.ndarray):
        times = np.atleast_1d(times)
    elif isinstance(times, str | bytes) or not isinstance(times, Iterable):
        times = [times]
    elif isinstance(times, range) or not isinstance(times, Sized):
        times = list(islice(times, MOST_TIMES + 1))  # it may never end
    check_results(len(times), row_bytes, "times")
    if not len(times):
        raise InputError("There are no times. Give at least one, such as [0, 0.5, 1].")
    if isinstance(times, np.ndarray) and times.ndim == 1 and times.dtype.kind in "iuf":
        found = np.array(times, dtype=float)
        if np.isfinite(found).all():
            return found
        times = found.tolist()
    return np.array([real(time, "One of the times") for time in times])


def read_targets(graph: Indexed, marked: Any) -> tuple[int, ...]:
    """The numbers of a search's targets, each once. One node may stand for a collection of one."""
    if marked is None:
        return ()
    if not is_collection(marked):
        marked = [marked]
    elif isinstance(marked, tuple | frozenset) and is_node(graph, marked):
        marked = marked if all(node in graph.index for node in marked) else [marked]
    nodes = items_of(marked)
    amiss = is_mask(graph, nodes) or not all(is_node(graph, node) for node in nodes)
    if amiss and (advice := marked_advice(graph, nodes)):
        raise InputError(advice)
    return tuple(dict.fromkeys(graph.find(node, "The target") for node in nodes))


def is_loose(graph: Indexed, start: Any) -> bool:
    """Whether `start` is a collection that is neither a node nor a mapping. ``G.nodes`` is a set of nodes."""
    if isinstance(start, Mapping):
        return isinstance(start, Set)
    if not is_collection(start) or is_node(graph, start):
        return False
    # Among nodes that are tuples, a tuple that holds no node is a misspelt one.
    if isinstance(start, tuple) and isinstance(graph.nodes[0], tuple):
        return len(start) == len(graph) or any(is_node(graph, item) for item in start)
    return True


def start_amplitudes(graph: Indexed, start: Any) -> dict[Any, complex]:
    """A start node or mapping as checked amplitudes by name."""
    if isinstance(start, Mapping):
        return {key: finite(value, f"The start amplitude of {key!r}") for key, value in start.items()}
    graph.find(start, "The start")
    return {start: 1}


def normalised(state: NDArray[np.complex128]) -> NDArray[Any]:
    """`state` with norm 1, and real if it can be."""
    parts = state.view(float)
    largest = np.abs(parts).max()
    if not largest:
        raise InputError("The start is zero everywhere. Give at least one amplitude that is not zero.")
    if not np.isfinite(largest):
        raise InputError("The start amplitudes are too large to add up. Scale them down.")
    parts = parts / largest  # or the squares could overflow or vanish
    state = (parts / np.linalg.norm(parts)).view(complex)
    return state if state.imag.any() else state.real.copy()


def node_state(graph: Indexed, start: Any, *, classical: bool = False) -> NDArray[Any]:
    """The normalised start of a walk that lives on nodes."""
    if start is None:
        return np.full(len(graph), len(graph) ** -0.5)
    if is_loose(graph, start):
        raise InputError(start_advice(graph, start, classical=classical))
    state = np.zeros(len(graph), dtype=complex)
    for node, amplitude in start_amplitudes(graph, start).items():
        state[graph.find(node, "The start")] = amplitude
    return normalised(state)
