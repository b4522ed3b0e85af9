"""The discrete-time (coined) quantum walk."""

import reprlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike, NDArray

from qwviz.graphs.errors import InputError, LimitError
from qwviz.graphs.indexed import Indexed
from qwviz.walks.advice import is_node, start_advice
from qwviz.walks.arcs import Arcs, Block
from qwviz.walks.arguments import (
    CALL_WORK,
    MOST_WORK,
    check_results,
    is_count,
    is_loose,
    normalised,
    read_targets,
    start_amplitudes,
    walkable,
)
from qwviz.walks.coins import Coin, Toss
from qwviz.walks.lattice import lattice_of, line_of
from qwviz.walks.result import Setup, Walk

__all__ = ["dtqw"]

SHIFTS = ("flipflop", "moving")


def dtqw(
    G: nx.Graph,
    steps: int,
    *,
    start: Hashable | Mapping[Any, complex] | None = None,
    coin: str | ArrayLike | Mapping[int, ArrayLike] = "grover",
    marked: Iterable[Hashable] = (),
    shift: str = "flipflop",
) -> Walk:
    """Run the discrete-time quantum walk, whose state lives on arcs.

    Arc (u, v) is the walker arriving at v from u. An edge has two arcs and a self-loop one. In a step, each
    node's coin mixes the amplitudes that arrive there, and the shift carries them across the edges.

    Parameters
    ----------
    G
        Any undirected networkx graph with at least one edge.
    steps
        How many steps to take.
    start
        None for equal amplitudes on all arcs, a node to start equally on the arcs arriving there, or a
        mapping to amplitudes, with zero for the rest. A key is an arc (u, v), and then each parallel arc gets
        the amplitude; or else a node, whose arriving arcs share it. The start is normalised.
    coin
        "grover", "fourier", "hadamard" (for degrees 1, 2, 4, 8, ...), a unitary matrix, or a mapping from
        each degree to one. A node of degree 1 turns the walker round unless it is given a coin.
    marked
        The nodes to search for. Their coin is −I.
    shift
        "flipflop" suits any graph: without a coin, the walker would go back the way it came. With "moving",
        as in textbooks, it would go straight on, and turn only at a border. That needs a path, a cycle, or a
        grid or torus whose nodes are tuples of coordinates or are numbered row by row.

    Returns
    -------
    Walk
        With `nodes`, `arcs`, `times` (0 to `steps`), `amplitudes` as times × arcs, and `probabilities` as
        times × nodes.

    Raises
    ------
    InputError
        If an argument is at fault; as `LimitError` if the walk is too large or too long.

    Notes
    -----
    With "flipflop", entry [j, k] of a coin is the amplitude to leave by edge j after arriving by edge k. A
    node's edges are numbered by their other ends, in the graph's order, counting on from the node itself and
    wrapping round. The Fourier coin's entry is exp(2πijk/d)/√d.

    With "moving", it is the amplitude to head in direction j after heading in direction k. The directions
    are +x, −x, +y, −y, ..., less those that a border bars. On a path, +x ("right") leads away from the end
    with the lower name. On a cycle it leads from the lowest name to its lower neighbour.

    On a path or a cycle, "hadamard" is the textbook's walk under either shift, sign for sign: lopsided from
    ``{(v - 1, v): 1}``, and symmetric from ``{(v - 1, v): 1, (v + 1, v): 1j}``.

    Examples
    --------
    Three steps of the Hadamard walk from node 4, heading right, in eighths:

    >>> import networkx as nx
    >>> walk = dtqw(nx.path_graph(9), 3, start={(3, 4): 1}, coin="hadamard")
    >>> (8 * walk.probabilities[3]).round().tolist()
    [0.0, 1.0, 0.0, 1.0, 0.0, 5.0, 0.0, 1.0, 0.0]
    """
    graph = walkable(G)
    if not is_count(steps):
        raise InputError(f"The number of steps is {reprlib.repr(steps)}. Give a whole number from 0 on.")
    if not len(graph.ends):
        raise InputError("A discrete walk lives on edges, and this graph has none. Add one, or use ctqw.")
    steps, targets, chosen = int(steps), read_targets(graph, marked), Coin(coin)
    chosen, arcs, sources = _shift(graph, chosen, shift)
    state = _arc_state(graph, arcs, start)
    number = np.dtype(float if chosen.is_real and np.isrealobj(state) else complex)
    check_results(steps, number.itemsize * len(arcs) + 8 * len(graph), "steps")
    step_work = (len(arcs.blocks) + 2) * CALL_WORK + len(arcs) * (10 + max(chosen.own, default=0))
    if steps * step_work > MOST_WORK:
        raise LimitError(
            f"{steps:,} steps on this graph would take too long. Take at most {MOST_WORK // step_work:,.0f}."
        )
    tosses = [_toss(chosen, block, graph, targets) for block in arcs.blocks]
    at_targets = np.flatnonzero(np.isin(arcs.heads, targets))

    states, tossed = np.empty((steps + 1, len(arcs)), dtype=number), np.empty(len(arcs), dtype=number)
    states[0] = state
    parts = [
        (toss, block.of(states), block.of(tossed)) for toss, block in zip(tosses, arcs.blocks, strict=True)
    ]
    for time in range(steps):
        for toss, arriving, leaving in parts:
            toss(arriving[time], out=leaving)
        tossed[at_targets] = -states[time][at_targets]
        # Cross the edges. Unlike the default mode, "clip" writes straight into `out`.
        tossed.take(sources, out=states[time + 1], mode="clip")
    return Walk("discrete", graph.nodes, np.arange(steps + 1), states, Setup(graph, targets, arcs=arcs))


def _shift(graph: Indexed, coin: Coin, name: str) -> tuple[Coin, Arcs, NDArray[np.intp]]:
    """The coin, the arcs in the order of its rows, and for each arc the row that it is fed from."""
    if not isinstance(name, str) or name not in SHIFTS:
        raise InputError(f"There is no shift called {reprlib.repr(name)}. Choose 'flipflop' or 'moving'.")
    if name == "moving":
        lattice = lattice_of(graph)
        arcs = Arcs(graph, lattice.onward)
        port = np.empty((len(graph), 2 * len(lattice.sides)), dtype=np.intp)
        port[arcs.heads, lattice.onward(arcs.tails, arcs.heads)] = np.arange(len(arcs))
        return coin, arcs, port[arcs.tails, lattice.heading(arcs.tails, arcs.heads)]
    if coin.name == "hadamard" and (line := line_of(graph)):
        # Who heads right arrives by the left edge, so the textbook's coin has its columns swapped.
        arcs = Arcs(graph, lambda tails, heads: line.heading(heads, tails))
        return Coin(np.array([[1, 1], [-1, 1]]) / np.sqrt(2)), arcs, arcs.reverse
    arcs = Arcs(graph)
    return coin, arcs, arcs.reverse


def _toss(coin: Coin, block: Block, graph: Indexed, targets: Sequence[int]) -> Toss:
    """The coin need not suit a degree that only targets have."""
    others = block.nodes[~np.isin(block.nodes, targets)]
    return coin.toss(block.degree, graph.nodes[others[0]]) if len(others) else np.negative


@np.errstate(over="ignore")  # `normalised` refuses a sum that overflows
def _arc_state(graph: Indexed, arcs: Arcs, start: Any) -> NDArray[Any]:
    if start is None:
        return np.full(len(arcs), len(arcs) ** -0.5)
    if is_loose(graph, start):
        raise InputError(start_advice(graph, start, arcs.named(graph.nodes)))
    state = np.zeros(len(arcs), dtype=complex)
    for key, amplitude in start_amplitudes(graph, start).items():
        if isinstance(start, Mapping) and len(columns := _named_arcs(graph, arcs, key)):
            state[columns] += amplitude
        elif degree := arcs.degrees[node := graph.find(key, "The start")]:
            state[arcs.arriving(node)] += amplitude / np.sqrt(degree)
        elif amplitude:
            raise InputError(
                f"A discrete walk lives on edges, and the start {key!r} has none. "
                "Start elsewhere, or give that node a self-loop."
            )
    return normalised(state)


def _named_arcs(graph: Indexed, arcs: Arcs, key: Any) -> NDArray[np.intp]:
    """The arcs that `key` names: none if it should be read as a node."""
    if not (isinstance(key, tuple) and len(key) == 2 and all(is_node(graph, end) for end in key)):
        return np.empty(0, dtype=np.intp)
    columns = arcs.between(graph.index[key[0]], graph.index[key[1]])
    if not len(columns) and not is_node(graph, key):
        raise InputError(
            f"The start {key!r} is not an arc: no edge joins those nodes. Choose two neighbours."
        )
    return columns
