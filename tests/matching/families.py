"""Graphs in which all nodes look alike, or nearly: finite planes, Latin squares and Hadamard matrices."""

import random
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import combinations, product
from math import prod
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.int64]
Lines = list[frozenset[Any]]  # a plane, as the set of points on each line

# For each order p^k: p, and x^k as a polynomial of lower degree, constant term first.
FIELDS = {p: (p, [0]) for p in (2, 3, 5, 7, 11, 13)} | {4: (2, [1, 1]), 8: (2, [1, 1, 0]), 9: (3, [2, 0])}


@cache
def field(order: int) -> tuple[Table, Table]:
    """The tables of sums and products. An element's digits in base p are a polynomial's coefficients."""
    p, top = FIELDS[order]
    places = p ** np.arange(len(top))
    digits = np.arange(order)[:, None] // places % p
    times_x = np.vstack([np.eye(len(top), dtype=np.int64)[1:], top])
    shifted = [digits @ np.linalg.matrix_power(times_x, power) for power in range(len(top))]
    return (digits[:, None] + digits) % p @ places, np.einsum("ai,ibj->abj", digits, shifted) % p @ places


def near_field() -> tuple[Table, Table]:
    """The field of order 9, except that x is cubed when it is multiplied by a non-square."""
    plus, times = field(9)
    squares = times.diagonal()
    cubes = times[squares, np.arange(9)]
    return plus, np.where(np.isin(np.arange(9), squares), times, times[cubes])


def projective_plane(plus: Table, times: Table) -> Lines:
    """The lines y = xm + c and x = c, with a point at infinity for each slope, and the line of those."""
    numbers = range(len(plus))
    sloped = [[m, *((x, int(plus[times[x, m], c])) for x in numbers)] for m in numbers for c in numbers]
    upright = [["up", *((c, y) for y in numbers)] for c in numbers]
    return [frozenset(line) for line in [["up", *numbers], *upright, *sloped]]


def dual(lines: Lines) -> Lines:
    points = sorted(frozenset().union(*lines), key=str)
    return [frozenset(i for i, line in enumerate(lines) if point in line) for point in points]


def hughes_plane() -> Lines:
    """Seven lines x + ty + z = 0 over the near-field, and their images under a matrix of order 13."""
    plus, times = near_field()

    def point(triple: Sequence[int]) -> tuple[int, ...]:
        return min(tuple(times[list(triple), k].tolist()) for k in range(1, 9))

    points = {point(triple) for triple in product(range(9), repeat=3) if any(triple)}
    lines = []
    for t in (1, *range(3, 9)):
        line = frozenset((x, y, z) for x, y, z in points if not plus[plus[x, times[t, y]], z])
        for _ in range(13):
            lines.append(line := frozenset(point((y, z, plus[x, y])) for x, y, z in line))
    return lines


def planes_of_order_nine() -> dict[str, Lines]:
    """All four."""
    hall = projective_plane(*near_field())
    return {
        "Desarguesian": projective_plane(*field(9)),
        "Hall": hall,
        "dual Hall": dual(hall),
        "Hughes": hughes_plane(),
    }


def affine_plane(lines: Lines, removed: int = 0) -> Lines:
    """A projective plane without one line and its points."""
    return [line - lines[removed] for line in lines if line != lines[removed]]


def affine_planes_of_order_nine() -> dict[str, Lines]:
    """All seven: in each plane but the Desarguesian one, there are two kinds of line to remove."""
    planes = planes_of_order_nine()
    dual_hall = planes["dual Hall"]
    special = [0 in line for line in dual_hall]  # the lines that were the Hall plane's points at infinity
    removed = {
        "Desarguesian": [0],
        "Hall": [0, 1],
        "dual Hall": [special.index(True), special.index(False)],
        "Hughes": [0, 13],
    }
    return {
        f"{name} without line {line}": affine_plane(planes[name], line)
        for name, lines in removed.items()
        for line in lines
    }


def incidence_graph(lines: Lines) -> nx.Graph:
    edges = ((("line", i), point) for i, line in enumerate(lines) for point in sorted(line, key=str))
    return nx.convert_node_labels_to_integers(nx.Graph(edges))


def plane_symmetries(order: int, *, affine: bool) -> int:
    """Of the incidence graph over a field: |AΓL(2, q)|, or |PΓL(3, q)| doubled by duality."""
    q, field_symmetries = order, len(FIELDS[order][1])
    if affine:
        return q**2 * (q**2 - 1) * (q**2 - q) * field_symmetries
    return 2 * prod(q**3 - q**i for i in range(3)) // (q - 1) * field_symmetries


def group_table(*orders: int) -> Table:
    """The Latin square of a product of cyclic groups."""
    elements = np.array(list(product(*map(range, orders))))
    return np.ravel_multi_index(tuple(((elements[:, None] + elements) % orders).T), orders)


def random_latin_square(size: int, seed: int) -> Table:
    """Row by row, each a matching of the columns to symbols that they still lack."""
    rng, rows = random.Random(seed), []
    free = {(column, size + symbol) for column in range(size) for symbol in range(size)}
    for _ in range(size):
        choices = nx.Graph(rng.sample(sorted(free), len(free)))
        matching = nx.bipartite.hopcroft_karp_matching(choices, range(size))
        free -= set(matching.items())
        rows.append([matching[column] - size for column in range(size)])
    return np.array(rows)


def latin_square_graph(square: Table) -> nx.Graph:
    """Cells are joined when they share a row, a column or a symbol."""
    cells = [(row, column, symbol) for (row, column), symbol in np.ndenumerate(square)]
    pairs = combinations(enumerate(cells), 2)
    return nx.Graph((i, j) for (i, a), (j, b) in pairs if a[0] == b[0] or a[1] == b[1] or a[2] == b[2])


def paley_matrix(prime: int) -> Table:
    """A Hadamard matrix of order p + 1 if that is a multiple of 4, and else of twice that."""
    signs = np.where(np.isin(np.arange(prime), np.arange(prime) ** 2 % prime), 1, -1)
    core = np.ones((prime + 1, prime + 1), dtype=np.int64)
    core[1:, 1:] = signs[np.subtract.outer(range(prime), range(prime))]
    core[1:, 0] = signs[-1]
    np.fill_diagonal(core, 0)
    identity = np.eye(prime + 1, dtype=np.int64)
    if prime % 4 == 3:
        return core + identity
    return np.kron(core, [[1, 1], [1, -1]]) + np.kron(identity, [[1, -1], [-1, -1]])


def doubled(matrix: Table) -> Table:
    """Sylvester's Hadamard matrix of twice the order."""
    return np.kron([[1, 1], [1, -1]], matrix)


def hadamard_graph(matrix: Table) -> nx.Graph:
    """Two nodes for each row and each column, one for each sign, joined where the signs multiply to 1."""
    rows, columns = np.nonzero(np.kron([[1, -1], [-1, 1]], matrix) > 0)
    return nx.Graph(zip(rows.tolist(), (columns + 2 * len(matrix)).tolist(), strict=True))


def cfi_graph(edges: Iterable[tuple[int, int]], *, twisted: bool) -> nx.Graph:
    """Cai, Fürer and Immerman's graph over a connected multigraph. One twist makes another graph."""
    graph, ends = nx.Graph(), nx.MultiGraph()
    for edge, (a, b) in enumerate(edges):
        ends.add_edges_from([(a, (edge, 0)), (b, (edge, 1))])
        graph.add_edges_from(((edge, 0, bit), (edge, 1, bit ^ (twisted and not edge))) for bit in (0, 1))
    for node in [node for node in ends if isinstance(node, int)]:
        for bits in product((0, 1), repeat=len(ends[node])):
            if sum(bits) % 2 == 0:
                graph.add_edges_from(
                    ((node, bits), (*end, bit)) for end, bit in zip(ends[node], bits, strict=True)
                )
    return nx.convert_node_labels_to_integers(graph)


def miyazaki_graph(links: int, *, twisted: bool) -> nx.Graph:
    """Over a chain of single and double edges with a loop at each end. It has 20 nodes a link."""
    last = 2 * links - 1
    chain = [(node, node + 1) for node in range(last) for _ in range(1 + node % 2)]
    return cfi_graph([(0, 0), *chain, (last, last)], twisted=twisted)
