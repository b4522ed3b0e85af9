"""FSG: the two canonical codes."""

from qwviz.explanation.evidence import Evidence
from qwviz.explanation.explainer import Case
from qwviz.explanation.methods.kinds import kinds_opening
from qwviz.explanation.tables import Table, short_table
from qwviz.matching.coding import Coding
from qwviz.matching.problem import Problem
from qwviz.wording import clipped, listed


def _columns(coding: Coding, side: int) -> list[tuple[int, int, list[int]]]:
    """For each place in the code: the node, its entry on the diagonal, and the column above that."""
    matrix = coding.matrices[side]
    return [
        (node, int(matrix[node, node]), matrix[node, order[:place]].tolist())
        for order in coding.problem.notes["orders"][side]
        for place, node in enumerate(order)
    ]


def _written(coding: Coding, side: int, width: int = 48) -> str:
    """The start of the code, such as ``AAAxyz``."""
    matrix, codes = coding.matrices[side], []
    for order in coding.problem.notes["orders"][side][:width]:
        terms = [coding.node_name(int(matrix[u, u])) for u in order]
        terms += [coding.edge_name(int(matrix[u, w])) for i, u in enumerate(order[:width]) for w in order[:i]]
        codes.append(("" if all(len(term) < 2 for term in terms) else " ").join(filter(None, terms)) or "·")
    return clipped(" | ".join(codes), width)


def _table(coding: Coding, in_view: int | None = None) -> Table:
    """The two codes, then place by place. Flags the first place that differs, or the one in view."""
    rows, differing = [["Code", _written(coding, 0), _written(coding, 1)]], []
    for place, sides in enumerate(zip(_columns(coding, 0), _columns(coding, 1), strict=True), start=1):
        rows.append([f"Place {place}"])
        for graph, (node, entry, column) in zip(coding.problem.graphs, sides, strict=True):
            terms = " ".join(filter(None, [coding.node_name(entry), *map(coding.edge_name, column[:20])]))
            rows[-1].append(f"{listed([graph.nodes[node]])}: {clipped(terms, 32)}".removesuffix(": "))
        if sides[0][1:] != sides[1][1:]:
            differing.append(place)
    flagged = [0, differing[0]] if differing else [] if in_view is None else [in_view]
    return short_table("Canonical codes, and each node's column", ["", "G", "H"], rows, flagged)


def opening(problem: Problem, u: int, v: int) -> Evidence:
    """The two codes, or the classes if the search never got that far."""
    coding = Coding.of(problem)
    if "orders" not in problem.notes:
        return kinds_opening(
            coding, "FSG looks for the smallest code over all orders that keep to these classes."
        )
    table = _table(coding)
    outcome = "The two codes differ." if table.flagged else "The two codes are equal."
    sentence = f"Each graph is written out in the order of nodes that gives its smallest code. {outcome}"
    return Evidence(table=table, title="Codes", sentence=sentence)


def trial(problem: Problem, case: Case) -> Evidence:
    """The place in the codes where this pair stands."""
    return Evidence(table=_table(Coding.of(problem), len(case.earlier) + 1))
