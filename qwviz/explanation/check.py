"""The last step of every method, as a table."""

from qwviz.explanation.tables import Table
from qwviz.matching.problem import Problem
from qwviz.wording import counted

_LISTED = 60


def check_table(problem: Problem, mapping: dict[int, int], conflicts: list[tuple[int, int]]) -> Table:
    """The edge-by-edge check, conflicts first."""
    G, H = problem.graphs
    wrong = {frozenset(pair) for pair in conflicts}
    kept = [(a, b) for a, b in G.edges if a in mapping and b in mapping and frozenset((a, b)) not in wrong]
    rows = []
    for a, b in [*conflicts, *kept][:_LISTED]:
        c, d = mapping[a], mapping[b]
        before, after = int(G.adjacency[a, b]), int(H.adjacency[c, d])
        outcome = "✓ kept"
        if frozenset((a, b)) in wrong:
            outcome = "✗ " + ("edge lost" if before > after else "edge gained" if after > before else "label")
        rows.append([f"{G.nodes[a]}–{G.nodes[b]}", f"{H.nodes[c]}–{H.nodes[d]}", outcome])
    title = f"The check: {counted(len(kept), 'edge')} kept, {counted(len(conflicts), 'conflict')}"
    if len(kept) + len(conflicts) > _LISTED:
        title += f" (the first {_LISTED} are listed)"
    return Table(title, ["In G", "In H", "Outcome"], rows, range(min(len(conflicts), _LISTED)))
