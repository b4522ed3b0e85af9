"""CISC: sort labelled nodes into classes by their signatures, and match class by class.

A reconstruction: the report was available without its odd pages. It keeps backtracking within one class; here
the search also goes back into earlier classes when a later one fails, so that the answer is exact.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from qwviz.graphs.limits import EXACT_NODES
from qwviz.matching.deadline import check_deadline
from qwviz.matching.exact.backtracking import Attempt, Extend, backtrack
from qwviz.matching.exact.classes import Classes, members, numbered_alike
from qwviz.matching.exact.coding import Coding, Matrix
from qwviz.matching.method import Method
from qwviz.matching.problem import Problem
from qwviz.matching.records import Conclusion, Search
from qwviz.wording import counted


def cisc(problem: Problem) -> Search:
    coding = Coding.of(problem)
    classes = signature_classes(coding)
    if sorted(classes[0]) != sorted(classes[1]):
        return Conclusion(disproof=signatures_differ(problem, classes))
    A, B = coding.matrices
    class_in_h = np.array(classes[1])

    def begin(part: list[int], other: list[int]) -> Extend:
        order, nodes = _order(A, part, classes[0]), np.array(other)
        partners = np.empty_like(order)

        def extend(chosen: Sequence[tuple[int, int]]) -> Iterator[Attempt]:
            depth = len(chosen)
            u, used = int(order[depth]), partners[:depth]
            free = np.zeros(len(B), dtype=bool)
            free[nodes[class_in_h[nodes] == classes[0][u]]] = True
            free[used] = False
            edges = A[u].take(order[:depth])
            for v in map(int, free.nonzero()[0]):
                clashes = (edges != B[v].take(used)).nonzero()[0]
                partners[depth] = v
                if clashes.size:
                    yield Attempt(u, v, False, _clash(coding, u, v, *chosen[clashes[0]]))
                else:
                    yield Attempt(u, v, True, _fits(depth))

        return extend

    return (yield from backtrack(problem, classes, begin))


def signature_classes(coding: Coding) -> Classes:
    """A signature is a node's label and degree, then its sorted (edge, label, degree) of each neighbour."""
    kinds = numbered_alike(*coding.kinds())
    count = len(kinds[0]) + len(kinds[1])
    signatures: list[list[tuple[int, bytes]]] = [[], []]
    for found, matrix, own in zip(signatures, coding.matrices, map(np.array, kinds), strict=True):
        for u, row in enumerate(matrix):
            check_deadline()
            around = neighbours(row, u)
            found.append((int(own[u]), np.sort(row[around] * count + own[around]).tobytes()))
    return numbered_alike(*signatures)


def neighbours(row: Matrix, u: int) -> Matrix:
    around = row.nonzero()[0]
    return around[around != u]


def _order(matrix: Matrix, part: list[int], classes: Sequence[int]) -> Matrix:
    """Smallest class first and, within a class, the node with the most neighbours placed before it."""
    sizes = Counter(classes[u] for u in part)
    placed_neighbours = np.zeros(len(matrix), dtype=np.int64)
    order = []
    for _, group in groupby(sorted(part, key=lambda u: (sizes[classes[u]], classes[u])), classes.__getitem__):
        waiting = np.array(list(group))
        for _ in waiting:
            order.append(waiting[placed_neighbours[waiting].argmax()])
            placed_neighbours += matrix[order[-1]] != 0
            placed_neighbours[order[-1]] = -2 * len(matrix)
    return np.array(order)


def _fits(earlier: int) -> str:
    if not earlier:
        return "their signatures are equal, and no earlier pair stands in the way"
    before = "the pair" if earlier == 1 else f"all {earlier:,} pairs"
    return f"their signatures are equal, and their edges agree with {before} before"


def _clash(coding: Coding, u: int, v: int, x: int, y: int) -> str:
    G, H = coding.problem.graphs
    left, right = f"{G.nodes[u]}–{G.nodes[x]}", f"{H.nodes[v]}–{H.nodes[y]}"
    if not coding.matrices[0][u, x]:
        return f"H has the edge {right}, but G has no edge {left}"
    if not coding.matrices[1][v, y]:
        return f"G has the edge {left}, but H has no edge {right}"
    return f"the edges {left} and {right} differ in {'their labels' if coding.bundles else 'number'}"


def signatures_differ(problem: Problem, classes: Classes) -> str:
    in_g, in_h = next(sides for sides in members(classes) if len(sides[0]) != len(sides[1]))
    node = f"G's {problem.G.nodes[in_g[0]]}" if in_g else f"H's {problem.H.nodes[in_h[0]]}"
    return f"The signature of {node} belongs to {counted(len(in_g), 'node')} of G and {len(in_h):,} of H."


CISC = Method(
    "cisc",
    "CISC",
    cisc,
    kind="exact",
    walk="none",
    limit=EXACT_NODES,
    source="the CISC report",
    reconstruction=True,
    labels=True,
)
