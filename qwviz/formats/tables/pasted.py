"""Rows as people paste them from code or type them on one line: [(0, 1), (1, 2)] or "a b, b c"."""

import re

from qwviz.formats.parsing.limits import check_depth
from qwviz.formats.parsing.prescan import Brackets, check_nesting
from qwviz.formats.parsing.text import CUT_SHORT, error_at, line_at
from qwviz.formats.tables.cells import is_code, is_number
from qwviz.formats.tables.cutting import spaced_row
from qwviz.formats.tables.rows import Row

_OPENING = re.compile(r"\s*+(?:\w++ *+= *+)?(?:[\w.]*?(?:array|matrix|EdgeView)\()?(?=[\[({])")
_NESTED = re.compile(r"[\[({]\s*+[\[({]")
_QUOTED = r""""[^"\n]*+"|'[^'\n]*+'"""
_BRACKETS = Brackets(r"[\[({]", r"[\])}]", rf"""[^\[\](){{}}"']++|{_QUOTED}""")
_TOKEN = re.compile(f"{_QUOTED}|{_BRACKETS.opening}|{_BRACKETS.closing}")
_COMMA = re.compile(r"""("[^"]*+"|'[^']*+')|[,\n]""")
_PAIR = re.compile(r"(\w++)(?: *+, *+| ++)(\w++)")
_LONGEST_TYPED = 100_000


def pasted_rows(text: str) -> list[Row] | None:
    """None if the text is neither kind."""
    if opening := _OPENING.match(text[:_LONGEST_TYPED]):
        return _bracketed_rows(text, opening.end(), "(" in opening[0])
    return _typed_pairs(text) if len(text) <= _LONGEST_TYPED else None


def _typed_pairs(text: str) -> list[Row] | None:
    content = text.strip().rstrip(",;")
    for separator in ";, " if "\n" not in content else ",":
        pieces = [piece.strip() for piece in re.split(f"[{separator}\n]", content) if piece.strip()]
        pairs = [found.groups() for piece in pieces if (found := _PAIR.fullmatch(piece))]
        if separator not in content or len(pairs) < max(2, len(pieces)):
            continue
        names = [name for pair in pairs for name in pair]
        # "Room 1, Room 2" and "Ann Lee, Bob Ray" are one edge each.
        alike = len({is_number(name) for name in names}) == 1
        if alike and (all(map(is_code, names)) or (len(pairs) > 2 and "\n" not in content)):
            return [Row(1, list(pair), 2) for pair in pairs]
    return None


def _bracketed_rows(text: str, start: int, in_call: bool) -> list[Row] | None:
    """Each innermost pair of brackets is a row."""
    check_nesting(text, _BRACKETS)
    rows, outside = [], []
    depth, position, lines_counted_to, line, innermost = int(in_call), start, 0, 1, False
    for found in _TOKEN.finditer(text, start):
        if len(found[0]) > 1:
            continue
        between, position = text[position : found.start()], found.end()
        opens = found[0] in "[({"
        if innermost and not opens:
            line += text.count("\n", lines_counted_to, position)
            lines_counted_to = position
            for part in between.split(";"):  # MATLAB ends a row with a semicolon
                rows.append(spaced_row(line, _COMMA.sub(lambda each: each[1] or " ", part).strip()))
        else:
            outside.append(between)
        depth, innermost = depth + (1 if opens else -1), opens
        check_depth(depth)
    nested = _NESTED.match(text, start)
    if nested and depth:
        raise error_at(line_at(text, len(text)), f"the brackets do not all close. {CUT_SHORT}")
    if depth or re.sub(r"dtype=\w+", "", "".join(outside) + text[position:]).strip(", \t\n;"):
        if nested:
            raise error_at(
                line, "the brackets hold more than rows of names or numbers. Write one edge a line."
            )
        return None
    if not nested and re.search(r"\)[ \t]+\(", text) and len({row.line for row in rows}) > 1:
        raise error_at(
            1, "each pair in brackets could be a node or an edge. Quote names, or write one edge a line."
        )
    # [[1, 2], [0], [0]] lists neighbours without saying whose.
    if odd := [row for row in rows if len(row.cells) != len(rows[0].cells) or len(row.cells) < 2]:
        raise error_at(
            odd[0].line,
            f"the brackets around {odd[0]} hold neither an edge like the others nor a row of a matrix. "
            "Write lists of neighbours as {0: [1, 2], 1: [0]}.",
        )
    return rows
