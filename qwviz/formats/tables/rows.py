"""Cut a table into rows and cells, whatever its separator, quotes and comments."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from qwviz.formats.parsing.builder import normalised
from qwviz.formats.parsing.text import error_at, lines, show
from qwviz.formats.tables.column_names import end_columns
from qwviz.formats.tables.comments import TAG_SIGNS, TRAILING_COMMENT, is_comment
from qwviz.formats.tables.separators import SPACES, find_separator

_RULE = re.compile(r"[-=+|:_ \t]*")

_SPECIAL = re.compile("""["'“{#/]""")  # a line without these can simply be split
_WORD = re.compile(r""""((?>[^"]|"")*+)"(?!\S)|'([^']*+)'(?!\S)|“([^“”]*+)”(?!\S)|(\{.*|\S+)""")


class Row(NamedTuple):
    line: int
    cells: list[str]  # without the empty ones at the end
    span: int  # how many there were with those

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def __str__(self) -> str:
        return show(" ".join(self.cells[:20]).strip())


class Table(NamedTuple):
    rows: list[Row]
    separator: str


def split_rows(text: str, notes: list[str]) -> Table:
    if declared := re.match(r'(?i)"?sep=([,;|\t :])"?[,;\t]*\n', text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = find_separator(text, notes)
    found = _spaced_rows(text) if separator == SPACES else _separated_rows(text, separator)
    rows = [row for row in found if row.cells and not _is_rule(row)]
    return Table(without_margin(_without_tagged_comments(rows, text, separator, notes)), separator)


def _spaced_rows(text: str) -> Iterator[Row]:
    return (spaced_row(line, content) for line, content in lines(text) if not is_comment(content))


def spaced_row(line: int, content: str) -> Row:
    return _row(line, _words(content, line))


def without_margin(rows: list[Row]) -> list[Row]:
    """Without the empty columns on the left, as a table that starts in a spreadsheet's column B has."""
    margin = min((next(place for place, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return [Row(row.line, row.cells[margin:], row.span - margin) for row in rows] if margin else rows


def _row(line: int, cells: list[str]) -> Row:
    span = len(cells)
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, [cell if cell.isascii() else normalised(cell) for cell in cells], span)


def _is_rule(row: Row) -> bool:
    return "---" in row.cells[-1].replace("=", "-") and all(map(_RULE.fullmatch, row.cells))


def is_underlined(row: Row, text: str) -> bool:
    """Whether a rule stands under this row and not under the next, as under a Markdown table's header."""
    below = list(islice((content for line, content in lines(text) if line > row.line), 3))
    rules = [_is_rule(Row(0, [content], 1)) for content in below]
    return rules in ([True, False], [True, False, False])


def _without_tagged_comments(rows: list[Row], text: str, separator: str, notes: list[str]) -> list[Row]:
    """Rows that start like "#tag" are comments, unless such names stand in the second column too."""
    if not any(sign in text for sign in TAG_SIGNS):
        return rows
    tagged_lines = {line for line, content in lines(text) if content.startswith(TAG_SIGNS)}
    tagged = [row for row in rows if row.line in tagged_lines]
    if not tagged:
        return rows
    signs = {row.cells[0][:1] for row in tagged} - {""}
    if any(row.cell(1)[:1] in signs for row in rows):
        notes.append(f"Names such as {show(tagged[0].cells[0])} were read as nodes, not as comments.")
        return rows
    others = [row for row in rows if row.line not in tagged_lines]
    for row in tagged:
        if end_columns(row.cells) and others and row.line < others[0].line and separator != SPACES:
            return [Row(row.line, [row.cells[0][1:], *row.cells[1:]], row.span), *others]
        if others and len(row.cells) == len(others[-1].cells) and not end_columns(row.cells):
            notes.append(
                f"Line {row.line} ({row}) was skipped as a comment. If it is data, quote its first name."
            )
            break
    return others


def _words(content: str, line: int) -> list[str]:
    if content.endswith((";", ",")):
        content = content.rstrip(";, ")
    if not _SPECIAL.search(content):
        return content.split()
    words: list[str] = []
    for found in _WORD.finditer(content):
        word = found[found.lastindex or 0]
        if found[4] and (word in ("#", "//") or (len(words) > 1 and word.startswith(("#", "//")))):
            break
        if found[4] and word.startswith('"') and not content.startswith(TAG_SIGNS):
            raise error_at(
                line, f"the quotation marks in {show(content)} do not enclose a whole name. Mend them."
            )
        words.append(word.replace('""', '"') if found[1] else word)
    return words


def _separated_rows(text: str, separator: str) -> Iterator[Row]:
    between, blank = re.escape(separator), "[ ]" if separator == "\t" else r"[ \t]"
    cell_pattern = re.compile(
        rf"""{blank}*+(?:(?:"((?>[^"]|"")*+)"|'([^'\n]*+)'|“([^“”\n]*+)”){blank}*+(?:\#\ .*)?"""
        rf"""|(?!")([^{between}\n]*+))({between}|\n|\Z)"""
    )
    position, line = 0, 1
    while position < len(text):
        start, end = position, text.find("\n", position) + 1 or len(text)
        content, position = text[start:end], end
        if is_comment(content.lstrip()):
            pass
        elif not _SPECIAL.search(content):
            yield _row(line, [cell.strip() for cell in content.split(separator)])
        else:
            cells, position = _quoted_cells(text, start, cell_pattern, line)
            yield _row(line, cells)
        line += text.count("\n", start, position)


def _quoted_cells(text: str, position: int, pattern: re.Pattern[str], line: int) -> tuple[list[str], int]:
    cells = []
    while found := pattern.match(text, position):
        position = found.end()
        if found[4] is None:
            cells.append(found[1].replace('""', '"') if found[1] else found[2] or found[3] or "")
        else:
            cell, comment, remark = found[4].partition(TRAILING_COMMENT)
            # "Room # 4" is a name, and so is anything before the row could have ended.
            if comment and cells and not remark[:1].isdigit():
                return [*cells, cell.strip()], text.find("\n", found.start()) + 1 or len(text)
            cells.append(found[4].strip())
        if found[5] in ("\n", ""):
            return cells, position
    raise error_at(
        line, 'a quotation mark does not close at the end of its cell. Close it, and write "" inside one.'
    )
