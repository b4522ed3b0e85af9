"""Edges that are typed in one line, as in "a b, b c"."""

import re

from qwviz.formats.tables.cells import is_code, is_number
from qwviz.formats.tables.rows import Row

_PAIR = re.compile(r"(\w++)(?: *+, *+| ++)(\w++)")
_LONGEST_TYPED = 100_000


def pasted_rows(text: str) -> list[Row] | None:
    """None if the text is not that."""
    if len(text) > _LONGEST_TYPED:
        return None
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
