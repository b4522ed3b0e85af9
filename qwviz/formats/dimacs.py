"""DIMACS: "p edge N M", then "e u v" for an edge and "n v colour" for a node's colour."""

import networkx as nx

from qwviz.formats.draft import Draft
from qwviz.formats.scanning import (
    fault,
    is_whole,
    lines,
    needed_number,
    node_count,
    node_number,
    show,
    whole,
)


def read(text: str, notes: list[str]) -> list[nx.Graph]:
    draft = Draft(notes)
    problem_line = size = declared = found = 0
    for line, content in lines(text, ("c", "C", "%", "#")):
        words = content.split(maxsplit=8)
        kind = "e" if is_whole(words[0]) else words.pop(0).lower()  # PACE's .gr files leave out the "e"
        if kind == "p" and not problem_line:
            if len(words) not in (2, 3) or words[0] in ("cnf", "wcnf"):
                raise fault(line, f"{show(content)} does not declare a graph. Write 'p edge NODES EDGES'.")
            problem_line, size = line, node_count(words[-2], line)
            declared = whole(words[-1], line, "the number of edges")
            draft.numbered(1, size)
        elif not problem_line or kind == "p":
            raise fault(line, "a DIMACS file has one line 'p edge NODES EDGES', above its edges. Make it so.")
        elif kind in ("e", "a") and len(words) >= 2:
            found += 1
            draft.directed |= kind == "a"
            data = {"weight": needed_number(words[2], line)} if len(words) > 2 else {}
            draft.edge(node_number(words[0], size, line), node_number(words[1], size, line), data)
        elif kind == "n" and len(words) == 2:
            colour = int(words[1]) if is_whole(words[1]) else words[1]
            draft.nodes[node_number(words[0], size, line)]["color"] = colour
        elif kind == "v" and len(words) >= 3:
            position = [needed_number(word, line) for word in words[1:3]]
            draft.nodes[node_number(words[0], size, line)]["pos"] = position
        elif kind not in ("d", "x"):
            raise fault(line, f"{show(content)} is not a whole DIMACS line. Write an edge as 'e 1 2'.")
    if not problem_line:
        return []
    # bliss gives colour 0 to the nodes that have no "n" line.
    if any("color" in data for data in draft.nodes.values()):
        for data in draft.nodes.values():
            data.setdefault("color", 0)
    graph = draft.finish()
    if declared not in (found, graph.number_of_edges()):
        mismatch = f"declares {declared:,} edges, and the file has {found:,}."
        # Some of the published benchmarks count each edge from both ends.
        if found < declared != 2 * found:
            raise fault(problem_line, f"this {mismatch} If it is not cut short, correct the count.")
        notes.append(f"Line {problem_line} {mismatch} Check that it is complete.")
    return [graph]
