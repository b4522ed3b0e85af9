"""What stands above and below a table's data: titles, remarks and lists of properties."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.text import line_at, show
from qwviz.formats.tables.cells import is_code, is_number, is_remark, is_word
from qwviz.formats.tables.column_names import has_title_word, is_column_word
from qwviz.formats.tables.headers import is_named, with_corner
from qwviz.formats.tables.rows import Row, Rows
from qwviz.formats.tables.separators import SPACES
from qwviz.formats.tables.table import ANY, Table

_MOST_TITLES = 20
_SAMPLE = 1000
_PROPERTY = re.compile(r"(?m)^[ \t]*+([^\W\d_][^:\n]{2,60}+): ++(?!\d++[ ,]++\d)(\S.*+)$")
_NUMBERS = re.compile(r"[\d\s:;,.+-]*+")


def without_properties(text: str, notes: list[str]) -> str:
    """Without lines such as "Diameter: 3" beside a table of numbers, as House of Graphs lists them."""
    first = _PROPERTY.search(text) if ": " in text else None
    if not first or not _NUMBERS.fullmatch(text, 0, first.start()):
        return text
    rest, properties = _PROPERTY.sub("", text), dict(_PROPERTY.findall(text))
    # "hub: 1" among other lists is one more list.
    apart = text.endswith("\n\n", 0, first.start()) or not all(map(str.isdigit, properties.values()))
    linked = not properties.keys().isdisjoint(properties.values())
    if (
        linked
        or not (apart or not first.start())
        or not _NUMBERS.fullmatch(rest)
        or rest.isspace()
        or not rest
    ):
        return text
    notes.append(f"Properties such as {show(first[0])} (line {line_at(text, first.start())}) were skipped.")
    return rest


def without_titles(table: Table, notes: list[str]) -> Table:
    """Once the format is given, a row that can be an edge or a node is one, even if it looks like a title."""
    rows, remedy = table.rows, ""
    count = None
    if table.format not in ("adjlist", "matrix"):
        count = next((at for at in range(min(_MOST_TITLES, len(rows))) if is_named(table, at)), None)
    if count is None and with_corner(table) != table.top:
        count = 0
    if count is None:
        if table.format == "adjlist" or (
            table.format == "edgelist" and rows.widths[0] <= max(2, rows.widths[-1])
        ):
            return table
        count, remedy = (
            _count_titles(rows, table.separator),
            f" If it is part of the graph, {choose('edgelist')}.",
        )
    _note(rows[:count], f"a title.{remedy}", notes)
    end = len(rows)
    while table.format in (ANY, "matrix") and end > max(count + 2, len(rows) - _MOST_TITLES):
        if rows.widths[end - 1] > 1 or not _is_footer(rows[end - 1], rows[count + 1 : min(end - 1, _SAMPLE)]):
            break
        end -= 1
    _note(rows[end:], "a remark.", notes)
    return replace(table, rows=rows[count:end].without_margin()) if count or end < len(rows) else table


def _note(skipped: Sequence[Row], reason: str, notes: list[str]) -> None:
    if len(skipped) == 1:
        notes.append(f"Line {skipped[0].line} ({skipped[0]}) was skipped as {reason}")
    elif skipped:
        notes.append(f"Lines {skipped[0].line} to {skipped[-1].line} were skipped as {reason}")


def _is_footer(last: Row, rows: Rows) -> bool:
    names = {cell for row in rows if len(row.cells) > 1 for cell in row.cells[:2]}
    # An edge with another separator is no remark.
    return is_remark(last.cells[0], names) and not names.issuperset(re.split(r"[\s,;|]+", last.cells[0])[:1])


def _count_titles(rows: Rows, separator: str) -> int:
    """The leading rows whose words turn up nowhere else and that are not shaped like the data."""
    if not any(map(is_word, rows[0].cells)) and "=" not in rows[0].cells[0] + rows[0].cells[-1]:
        return 0
    head = rows[: min(_MOST_TITLES, len(rows) - 1)]
    seen = Counter(filter({cell for row in head for cell in row.cells}.__contains__, rows.cells))
    strays = list(takewhile(lambda row: _is_stray(row, seen), head))
    body = rows[len(strays) : len(strays) + _SAMPLE]
    coded = all(map(is_code, body.names(0, 1)))
    count = 0
    for place, row in enumerate(strays):
        size, following = len(row.cells), rows[place + 1]
        set_apart = coded or following.line > row.line + 1 or not following.cells[0]
        if size == 1:
            worded = has_title_word(row.cells) or all(map(is_column_word, following.cells[:2]))
            worded = worded or is_remark(row.cells[0], body.names(0, 1))
            title = (set_apart or worded) and (body.width > 1 or is_number(body[0].cells[0]))
        elif separator == SPACES:
            unlike = size not in body.shapes and body.width > 1 and not all(map(is_number, row.cells[2:]))
            gap = following.line > row.line + 1 and row.cells[0].istitle() and row.cells[-1].islower()
            title = (
                has_title_word(row.cells) or (gap and size > 2) or (unlike and (set_apart or body.width == 2))
            )
        else:
            title = False
        if title or row.cells[0].endswith(":") or (body.width > size and row.cells[-1].endswith((":", "="))):
            count = place + 1
    return count


def _is_stray(row: Row, seen: Counter[str]) -> bool:
    own = Counter(row.cells)
    known = [cell for cell in row.cells if seen[cell] > own[cell]]
    words = [cell for cell in row.cells if is_word(cell) or "=" in cell]
    if not words or not set(words).isdisjoint(known):
        return False
    # "hub a b" lists neighbours. In "Graph 1" and "Friends in class 4", the number only happens to be a node.
    return len(known) < max(1, len(row.cells) - 1) or (has_title_word(words) and all(map(is_number, known)))
