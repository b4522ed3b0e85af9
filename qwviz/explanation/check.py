"""The last step of every method, as a table."""

from collections import Counter

from qwviz.explanation.tables import Table
from qwviz.matching.problem import Problem, link
from qwviz.wording import counted

_LISTED = 60


def check_table(problem: Problem, mapping: dict[int, int], conflicts: list[tuple[int, int]]) -> Table:
    """The edge-by-edge check, conflicts first."""
    G, H = problem.graphs
    wrong = {link(G, a, b) for a, b in conflicts}
    in_g, in_h = (Counter(link(graph, a, b) for a, b in graph.edges) for graph in (G, H))
    to = " to " if G.directed else "–"  # an arrow would make an edge look like a pair
    kept = [(a, b) for a, b in G.edges if a in mapping and b in mapping and link(G, a, b) not in wrong]
    rows = []
    for a, b in [*conflicts, *kept][:_LISTED]:
        c, d = mapping[a], mapping[b]
        before, after = in_g[link(G, a, b)], in_h[link(H, c, d)]
        outcome = "✓ kept"
        if link(G, a, b) in wrong:
            outcome = "✗ " + ("broken" if before > after else "left bare" if after > before else "label")
        ends = zip(problem.short_names(a, c), problem.short_names(b, d), strict=True)
        rows.append([*map(to.join, ends), outcome])
    title = f"The check: {counted(len(kept), 'edge')} kept, {counted(len(conflicts), 'conflict')}"
    if len(kept) + len(conflicts) > _LISTED:
        title += f" (the first {_LISTED} are listed)"
    return Table(title, ["In G", "In H", "Outcome"], rows, range(min(len(conflicts), _LISTED)))
