"""The continuous-time quantum walk."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike, NDArray

from qwviz.graphs.errors import InputError, LimitError
from qwviz.graphs.indexed import Indexed
from qwviz.walks.arguments import node_state, read_targets, read_times, real, walkable
from qwviz.walks.evolution import evolve
from qwviz.walks.hermitian import edge_couplings, leaves_edges, read_hamiltonian
from qwviz.walks.operator import Operator
from qwviz.walks.result import Setup, Walk
from qwviz.walks.weights import read_weights

__all__ = ["ctqw"]

HAMILTONIANS = ("laplacian", "adjacency")
# A phase of this many radians is known to about five decimal places.
MOST_PHASE = 1e10


def ctqw(
    G: nx.Graph,
    times: float | Iterable[float],
    *,
    start: Hashable | Mapping[Any, complex] | None = None,
    hamiltonian: str | ArrayLike = "laplacian",
    gamma: float = 1.0,
    marked: Iterable[Hashable] = (),
    weight: str | None = None,
) -> Walk:
    """Run the continuous-time quantum walk ψ(t) = exp(−iHt) ψ(0).

    Parameters
    ----------
    G
        Any undirected networkx graph with at least one node. Parallel edges add up. A self-loop is 1 in the
        adjacency matrix A, and cancels in the Laplacian L = D − A.
    times
        One time or many, in any order. Negative times run the walk backward.
    start
        None for equal amplitudes, a node to start there, or a mapping from nodes to amplitudes, with zero
        for the rest. It is normalised.
    hamiltonian
        "laplacian" for H = γL, "adjacency" for H = −γA, or any Hermitian matrix M for H = γM. It may be dense
        or sparse, and follows the graph's order. A picture shows only the currents that run along edges.
    gamma
        The hopping rate γ.
    marked
        The nodes to search for. Each subtracts |m⟩⟨m| from H.
    weight
        The edge attribute that holds the weights. An edge without it weighs 1. Not with a matrix.

    Returns
    -------
    Walk
        With `nodes`, `times`, and `amplitudes` and `probabilities` as times × nodes.

    Raises
    ------
    InputError
        If an argument is at fault; as `LimitError` if the walk is too large or too long.

    Examples
    --------
    On one edge the walker swings to and fro, and has crossed at t = π/2.

    >>> import networkx as nx, numpy as np
    >>> ctqw(nx.path_graph(2), [0, np.pi / 4, np.pi / 2], start=0).probabilities.round(3).tolist()
    [[1.0, 0.0], [0.5, 0.5], [0.0, 1.0]]
    """
    graph = walkable(G)
    when = read_times(times, row_bytes=24 * len(graph))
    state, targets = node_state(graph, start), read_targets(graph, marked)
    with np.errstate(over="ignore", invalid="ignore"):  # `check_phase` refuses what overflows
        if isinstance(hamiltonian, str):
            H, setup = _named(G, graph, hamiltonian, real(gamma, "gamma"), weight)
        else:
            H, setup = _given(graph, hamiltonian, real(gamma, "gamma"), weight)
        H.diagonal[list(targets)] -= 1
        check_phase(np.abs(H.bounds).max(), when)
    amplitudes = evolve(H, state, when, quantum=True)
    return Walk("continuous", graph.nodes, when, amplitudes, setup._replace(targets=targets))


def _named(
    G: nx.Graph, graph: Indexed, name: str, gamma: float, weight: str | None
) -> tuple[Operator, Setup]:
    if name not in HAMILTONIANS:
        raise InputError(
            f"There is no Hamiltonian called {name!r}. Choose 'laplacian' or 'adjacency', or give a matrix."
        )
    couplings = -gamma * (np.ones(len(graph.ends)) if weight is None else read_weights(G, weight))
    if name == "laplacian":
        couplings[graph.ends[:, 0] == graph.ends[:, 1]] = 0
    return Operator.of(graph, couplings, laplacian=name == "laplacian"), Setup(graph, couplings=couplings)


def _given(graph: Indexed, matrix: ArrayLike, gamma: float, weight: str | None) -> tuple[Operator, Setup]:
    if weight is not None:
        raise InputError("A Hamiltonian that is given as a matrix holds its own weights. Leave weight out.")
    M = read_hamiltonian(graph, matrix)
    H = replace(M, diagonal=gamma * M.diagonal, entries=gamma * M.entries)
    return H, Setup(graph, couplings=edge_couplings(graph, H), leaves_edges=leaves_edges(graph, H))


def check_phase(energy: float, times: NDArray[np.float64]) -> None:
    longest = np.abs(times).max()
    if not energy < 1e300:
        raise LimitError(
            "The Hamiltonian is too large to compute with. Use a smaller gamma or smaller weights."
        )
    if energy * longest > MOST_PHASE:
        raise LimitError(
            f"By time {longest:g}, rounding would have spoiled this walk's phases. "
            f"Use times up to {MOST_PHASE / energy:.2g}, or a smaller gamma."
        )
