"""Adjacency lists ("a: b c" or "a b c")."""

import re
from itertools import pairwise

import networkx as nx

from qwviz.formats.cells import is_code, is_number, mostly_numbers
from qwviz.formats.draft import Draft, tidy
from qwviz.formats.formats import choose
from qwviz.formats.headings import is_neighbours
from qwviz.formats.marked import marked_lines
from qwviz.formats.rows import Row
from qwviz.formats.scanning import check_graph_count, fault, is_whole, show
from qwviz.formats.separators import SPACES

_COLON = re.compile(r"""("[^"]*+"|[^:"\t,;{]++) ?:(?:\s|$)|(\d++|\w):(?=[\w\[])(?!.*:)""")


_WEIGHTED = re.compile(r"\([\d.]{1,20}\)$|\w[:=] ?[\d.]{1,20}$|^\(|^[^(]*\)$")
_SPACED = re.compile(r""""([^"]*+)"|'([^']*+)'(?!\S)|(\S+)""")
_LISTED = re.compile(r"""\s*+(?:"([^"]*+)"|'([^']*+)'(?!\w)|([^,;\t]+))""")


def finish_lists(draft: Draft) -> nx.Graph:
    """Lists give each edge from both ends or from one. A mixture means directions, a slip or a lost line."""
    if draft.any_two_way_edge() and (odd := draft.one_way_edges()):
        u, v = map(show, odd[0])
        draft.notes.append(f"{u} lists {v}, but {v} does not list {u}. Every such pair was read as an edge.")
    return draft.finish()


def read(rows: list[Row], notes: list[str]) -> list[nx.Graph]:
    """Several graphs follow each other if the first node comes again after an empty line."""
    starts = [0]
    for place, (before, row) in enumerate(pairwise(rows), 1):
        if row.line > before.line + 1 and row.cells[0] == rows[0].cells[0] != before.cells[0]:
            starts.append(place)
    check_graph_count(len(starts))
    graphs = []
    for start, end in pairwise([*starts, len(rows)]):
        draft = Draft(notes, two_way=True)
        for row in rows[start:end]:
            if not row.cells[0]:
                raise fault(row.line, "this list of neighbours belongs to no node. Put the node first.")
            draft.node(row.cells[0])
        if len(draft.nodes) < end - start:
            notes.append("Some nodes start more than one line. Their lists of neighbours were joined.")
        for row in rows[start:end]:
            for other in filter(None, row.cells[1:]):
                draft.edge(row.cells[0], other)
        graphs.append(finish_lists(draft))
    return graphs


def is_mutual(rows: list[Row]) -> bool:
    """Whether, as adjacency lists, the rows give every edge once from each end. No other table does."""
    lists = {row.cells[0]: set(row.cells[1:]) for row in rows}
    return (
        len(lists) == len(rows)
        and all(len(set(row.cells)) == len(row.cells) for row in rows)
        and all(node in lists.get(other, ()) for node, others in lists.items() for other in others)
    )


def _names_in(text: str, listed: bool) -> list[str]:
    pattern = _LISTED if listed else _SPACED
    names = (found[1] or found[2] or (found[3] or "").strip() for found in pattern.finditer(text.strip()))
    return [tidy(name) for name in names if name]


def colon_rows(text: str, notes: list[str]) -> list[Row] | None:
    """The rows of lists written "node: neighbours", or None if the text is not that."""
    found = marked_lines(text, _COLON.match, notes)
    if not found:
        return None
    parts = [(line, *_split_at_colon(line, content)) for line, content in found]
    heads = {head for _, head, _ in parts}
    listed = any(re.search("[,;]", re.sub('"[^"]*"', "", tail)) for _, _, tail in parts)
    listed |= any(" " in head for head in heads) and '"' not in text
    rows = []
    for line, head, tail in parts:
        others = _names_in(tail, listed)
        for name in others:
            if name not in heads and (_WEIGHTED.search(name) or not heads.isdisjoint(name.split())):
                raise fault(
                    line,
                    f"{show(name)} may be more than one name. Put commas between neighbours, give a name "
                    "like this its own line, and use an edge list for weights.",
                )
        rows.append(Row(line, [head, *others], 1 + len(others)))
    if all(len(row.cells) == 2 and " " in row.cells[0] and is_code(row.cells[1]) for row in rows):
        notes.append(f"{show(rows[0].cells[0])} was read as one node. For weighted edges, remove the colons.")
    return rows


def _split_at_colon(line: int, content: str) -> tuple[str, str]:
    found = _COLON.match(content)
    if not found and re.search(r"[\s,;]", content):
        raise fault(line, f"{show(content)} has no colon, as the other lines do. Write 'node: neighbours'.")
    head = (found[1] or found[2]) if found else content
    tail = content[found.end() :].strip().rstrip(";,") if found else ""
    return tidy(head.strip().strip('"')), tail[1:-1] if tail[:1] + tail[-1:] in ("[]", "{}") else tail


def under_header(rows: list[Row]) -> list[Row] | None:
    """The lists under a header such as "node, neighbours", where one cell may hold a whole list."""
    top, body = rows[0].cells, rows[1:]
    if len(top) != 2 or not is_neighbours(top[1]) or not body or any(top[1] in row.cells for row in body):
        return None
    heads = {row.cells[0] for row in body}
    spaced = any(" " in head for head in heads)
    lists = []
    for row in body:
        cells = row.cells[:1]
        for cell in row.cells[1:]:
            listed = spaced or "," in cell or ";" in cell
            cells += [cell] if cell in heads else _names_in(cell.strip("[]{}"), listed)
        lists.append(row._replace(cells=cells))
    return lists


def are_lists(rows: list[Row], separator: str, notes: list[str]) -> bool:
    """Whether the cells after a row's second are more neighbours, not an edge's attributes."""
    wide = [row for row in rows if len(row.cells) > 2 and not row.cells[2].startswith("{")]
    if not wide:
        return False
    heads = {row.cells[0] for row in rows}
    ends = heads | {row.cells[1] for row in rows if row.cell(1)}
    extras = {cell for row in wide for cell in row.cells[2:] if cell}
    widths = {len(row.cells) for row in rows}
    ragged = len(widths - {1}) > 1
    weights = mostly_numbers(row.cells[2] for row in wide)
    # Where spaces separate, a further word may be the rest of a name.
    split_names = separator == SPACES and not all(map(is_code, ends))
    possible = len(heads) == len(rows) and all(len(set(row.cells[1:])) == len(row.cells) - 1 for row in wide)
    # networkx gives every node a line, and each edge once.
    alone = 1 in widths
    if possible and ends | extras == heads and (ragged or (alone and (max(widths) > 3 or not weights))):
        return True
    if weights:
        possible &= all(map(is_whole, ends | extras))
        doubtful = possible and (ragged or extras <= ends)
        doubtful &= ragged or alone or all(row.cells[0] not in row.cells[1:] for row in wide)
        doubtful |= split_names and ragged and not all(map(is_number, extras))
    else:
        doubtful = split_names or bool(extras & ends) or (possible and (ragged or all(map(is_code, extras))))
    if possible and ragged and all(map(is_code, ends | extras)) and (not weights or max(widths) > 3):
        notes.append(
            f"Each row was read as a node and its neighbours. If it is an edge, {choose('edgelist')}."
        )
        return True
    if doubtful or (len(rows) == 1 and max(widths) > 3):
        spaces = " If names hold spaces, quote them or put commas between them." if split_names else ""
        raise fault(
            wide[0].line,
            f"{wide[0]} has more than an edge's two names. If the rest are neighbours too, "
            f"{choose('adjlist')}. If they are a weight or other attributes, {choose('edgelist')}, or head "
            f"the ends' columns source and target.{spaces}",
        )
    if possible and not weights:
        notes.append(
            f"The third column was read as an attribute. If it holds neighbours, {choose('adjlist')}."
        )
    return False
