"""Edges drawn with dashes or arrows: "a -- b", "a -> b -> c" or "a-b, b-c"."""

import re
from itertools import islice, pairwise

from qwviz.formats.parsing.builder import GraphBuilder, normalised
from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.text import Lines, error_at, lines, show
from qwviz.formats.tables.cells import is_code
from qwviz.formats.tables.comments import COMMENTS
from qwviz.formats.tables.connectors import connector_lines
from qwviz.graphs.written import Written

_ARROW = re.compile(r"(<?-{1,3}>|<-{1,3}|-{2,3}|[→←↔—]|(?<=\s)[-–](?=\s)|\\\[(?:Undirected|Directed)Edge\])")
_HYPHEN = re.compile("([-–])")
_HYPHENATED = re.compile(r"\w++[-–]\w++")
_LEADING = re.compile(r"\w++\s*+(?:--|->|→)\s")


def read(text: str, notes: list[str], *, certain: bool) -> Written | None:
    """None if the text is not that. `certain` says that each line is one edge."""
    if found := connector_lines(text, _has_arrow, notes):
        return _chains(found, _ARROW, notes)
    if _is_hyphenated(text, certain, notes):
        found = [(line, ",".join(content.split())) for line, content in lines(text, COMMENTS)]
        return _chains(found, _HYPHEN, notes)
    return None


def _has_arrow(content: str) -> bool:
    """A row such as "A - B,C" or "a,b,x -> y" is a table's, with a dash in one cell."""
    pieces = [piece for piece in re.split("[,;|]", re.sub('"[^"]*"', "x", content)) if piece.strip()]
    if "\t" in content and not re.search(r"\t[-<>→]+\t", content):
        return False
    return bool(_LEADING.match(content)) or (bool(pieces) and all(map(_ARROW.search, pieces)))


def _is_hyphenated(text: str, certain: bool, notes: list[str]) -> bool:
    sample = list(islice(lines(text, COMMENTS), 100))
    rows = [re.split(r"[,;\s]+", content[:5000].rstrip(",;"))[:100] for _, content in sample]
    pieces = [piece for row in rows for piece in row if len(row) > 1 or not is_code(piece)]
    if not pieces or not all(map(_HYPHENATED.fullmatch, pieces)):
        return False
    width = max(map(len, rows))
    coded = all(is_code(name) for piece in pieces for name in _HYPHEN.split(piece)[::2])
    # Names such as "Jean-Luc" or "0-1" come two to a line, and come again.
    if width > 1 and (certain or not coded or len(set(pieces)) < len(pieces)):
        return False
    if width == 2:
        raise error_at(
            sample[0][0],
            f"{show(pieces[0])} could be an edge or a name. For edges, write one a line. "
            f"For names, {choose('edgelist')}.",
        )
    if not coded:
        notes.append(f"{show(pieces[0])} was read as an edge. If it is one name, quote it.")
    return True


def _chains(found: Lines, arrow: re.Pattern[str], notes: list[str]) -> Written:
    builder = GraphBuilder(notes)
    chains = []
    for line, content in found:
        pieces = [piece for piece in re.split("[,;]", content) if piece.strip()]
        for piece in pieces:
            split = [part.strip() for part in arrow.split(piece)]
            parts, signs = split[::2], split[1::2]
            names = [normalised(part[1:-1] if part[:1] + part[-1:] == '""' else part) for part in parts]
            stray = len(names) == 1 and (len(pieces) > 1 or len(piece.split()) > 1)
            if stray or not all(names) or any('"' in name or "[" in name for name in names):
                raise error_at(
                    line, f"{show(content)} is not clearly an edge. Write 'a -- b', 'a, b' or 'a: b c'."
                )
            chains.append((line, names, signs))
    # "a -- b 3" and "a -> b c" have more after the edge, unless names with spaces are the rule.
    spaced = '"' in found[0][1] or any(len(names[0].split()) > 1 for _, names, _ in chains)
    starts = {names[0] for _, names, _ in chains}
    for line, names, signs in chains:
        first, *more = names[-1].split() or [""]
        if more and not spaced and (is_code(first.rstrip(":")) or first in starts or is_code(more[-1])):
            raise error_at(
                line, f"{show(names[-1])} may be more than a name. Write 'a, b, weight' or 'a: b c'."
            )
        builder.add_node(names[0])
        for (u, v), sign in zip(pairwise(names), signs, strict=True):
            forward, back = sign.endswith((">", "→", "[DirectedEdge]")), sign.startswith(("<", "←"))
            builder.add_node(v)
            # A hyphen only parts two names, as a comma would.
            one_way = None if sign in "-–" else forward != back
            builder.add_edge(*((v, u) if back and not forward else (u, v)), arrow=one_way)
    return builder.build()
