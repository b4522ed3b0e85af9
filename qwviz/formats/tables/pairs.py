"""Tables that list pairs of nodes with a 1 for an edge and a 0 for none: a matrix, one entry a row."""

from collections.abc import Mapping

from qwviz.formats.tables.cells import TRUTH, value_of
from qwviz.formats.tables.column_names import is_edge_flag
from qwviz.formats.tables.rows import Rows
from qwviz.formats.tables.table import Odds


def entry(cell: str) -> float | None:
    return value_of(TRUTH.get(cell.lower(), cell) or "0")


def find(rows: Rows, ends: tuple[int, int], others: Mapping[int, str]) -> tuple[Odds, int]:
    """The column likeliest to say which pairs are edges, and its odds against being a mere attribute."""
    found = [(_odds(rows, ends, place, title), place) for place, title in others.items() if place < 20]
    return max(found, key=lambda each: each[0], default=(Odds.NONE, 0))


def _odds(rows: Rows, ends: tuple[int, int], place: int, title: str) -> Odds:
    flag = is_edge_flag(title)
    # Whatever lists every pair names few nodes.
    if not flag and len(rows[:2000].names(*ends)) ** 2 > 3 * len(rows):
        return Odds.RARE
    values = set(map(entry, rows.names(place)))
    binary = values <= {0, 1, None}
    if flag and binary and 0 in values:
        return Odds.CERTAIN
    if None in values:
        return Odds.NONE
    pairs = set(zip(*map(rows.column, ends), strict=True))
    size, distinct = len(rows.names(*ends)), {frozenset(pair) for pair in pairs if pair[0] != pair[1]}
    if (
        0 not in values
        or size < 2
        or len(distinct) < size * (size - 1) / 2
        or not 2 < len(rows) == len(pairs)
    ):
        return Odds.RARE
    if title != "weight" and not title.startswith("column "):
        return Odds.COMMON if binary else Odds.RARE
    if len(pairs) == size**2 or (binary and size > 3):
        return Odds.LIKELY
    zeros = sum(entry(cell) == 0 for cell in rows.column(place))
    return Odds.COMMON if binary or zeros > max(1, len(rows) / 4) else Odds.RARE
