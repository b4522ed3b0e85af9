"""Cut a text into rows and cells, whatever its separator, quotes and comments."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import islice

from qwviz.formats.parsing.builder import normalised
from qwviz.formats.parsing.prescan import LONG
from qwviz.formats.parsing.text import error_at, lines, show
from qwviz.formats.tables.cells import TUPLE
from qwviz.formats.tables.column_names import end_columns
from qwviz.formats.tables.comments import TAG_SIGNS, TRAILING_COMMENT, is_comment
from qwviz.formats.tables.rows import Row, Rows, Run
from qwviz.formats.tables.separators import SPACES, find_separator, with_header_recut
from qwviz.formats.tables.table import Table

_WIDEST_RUN = 8
_RULE = re.compile(r"(?=.*?[-=]{3})[-=+|:_ \t,;]*+")
_SPECIAL = re.compile("""["'“{(#%/]""")  # a line without these can simply be split
_WORD = re.compile(
    rf""""((?>[^"]|"")*+)"(?!\S)|'([^']*+)'(?!\S)|“([^“”]*+)”(?!\S)|(\{{.*|{TUPLE}(?!\S)|\S+)"""
)


def split_rows(text: str, notes: list[str]) -> Table:
    if declared := re.match(r'(?i)"?sep=([,;|\t :])"?[,;\t]*\n', text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = find_separator(text)
        text = with_header_recut(text, separator)
    tagged: list[Row] = []
    rows = Rows.of_runs(_runs(text, separator, tagged))
    if tagged:
        rows = _without_comments(rows, tagged, separator, notes)
    return Table(rows.without_margin(), separator, text)


def is_underlined(row: Row, text: str) -> bool:
    """Whether a rule stands under this row and not under the next, as under a Markdown table's header."""
    below = islice((content for line, content in lines(text) if line > row.line), 3)
    return [bool(_RULE.fullmatch(content)) for content in below] in ([True, False], [True, False, False])


def _runs(text: str, separator: str, tagged: list[Row]) -> Iterator[Run]:
    """The rows that say something. Those that start like "#tag" are also added to `tagged`."""
    spaced, pattern = separator == SPACES, _cell_pattern(separator)
    end, line = 0, 1
    while end < len(text):
        start, end = end, text.find("\n", end) + 1 or len(text)
        content = text[start:end].strip()
        if is_comment(content) or _RULE.fullmatch(content):
            cells = []
        elif spaced:
            cells = _words(content.rstrip(";, "), line)
        elif _SPECIAL.search(content):
            cells, end = _quoted_cells(text, start, pattern, line)
        else:
            cells = [cell.strip() for cell in text[start:end].split(separator)]
        cells, span = cells if content.isascii() else [*map(normalised, cells)], len(cells)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            if content.startswith(TAG_SIGNS):
                tagged.append(Row(line, cells, span))
            yield line, 1, cells, span
        line += text.count("\n", start, end)
        # Most of a long table is plain rows like this one, which are cut all at once.
        if (
            1 < span <= _WIDEST_RUN
            and len(text) > LONG
            and (run := _plain_rows(separator, span).match(text, end))
        ):
            plain = run[0].replace('"', "")
            cells = plain.split() if spaced else plain[:-1].replace(separator, "\n").split("\n")
            yield line, len(cells) // span, cells if plain.isascii() else [*map(normalised, cells)], span
            end, line = run.end(), line + len(cells) // span


@cache
def _plain_rows(separator: str, width: int) -> re.Pattern[str]:
    word = r"""-?[^\W_][^\s"',;|#{(]*+"""
    name, between = (
        (word, r"[ \t]++") if separator == SPACES else (rf"{word}(?> {word})*+", re.escape(separator))
    )
    row = between.join([rf'(?>{name}|"{name}"|\{{\}})'] * width)
    return re.compile(rf"(?>{row}\n){{1,2000}}+" if separator in (SPACES, *",;|\t") else "(?!)")


def _without_comments(rows: Rows, tagged: list[Row], separator: str, notes: list[str]) -> Rows:
    """Rows that start like "#tag" are comments, unless such names stand in the second column too."""
    signs = tuple({row.cells[0][:1] for row in tagged})
    if any(name.startswith(signs) for name in rows.names(1)):
        notes.append(f"Names such as {show(tagged[0].cells[0])} were read as nodes, not as comments.")
        return rows
    comments = {row.line for row in tagged}
    others = rows.where([line not in comments for line in rows.lines])
    for row in tagged if others else ():
        if end_columns(row.cells) and row.line < others.lines[0] and separator != SPACES:
            comments.remove(row.line)
            at = rows.starts[rows.lines.index(row.line)]
            rows = replace(rows, cells=(*rows.cells[:at], row.cells[0][1:], *rows.cells[at + 1 :]))
            return rows.where([line not in comments for line in rows.lines])
        if len(row.cells) == others.widths[-1] and not end_columns(row.cells):
            notes.append(
                f"Line {row.line} ({row}) was skipped as a comment. If it is data, quote its first name."
            )
            break
    return others


def _words(content: str, line: int) -> list[str]:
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


def _cell_pattern(separator: str) -> re.Pattern[str]:
    """Besides quotes, a tuple and a dictionary at the end of its line keep their separators."""
    between, blank = re.escape(separator), "[ ]" if separator == "\t" else r"[ \t]"
    plain = rf"[^{between}\n]*+" if len(separator) == 1 else rf"(?>(?!{between}).)*+"
    return re.compile(
        rf"""{blank}*+(?:(?:"((?>[^"]|"")*+)"|'([^'\n]*+)'|“([^“”\n]*+)”){blank}*+(?:\#\ .*)?"""
        rf"""|(?!")({TUPLE}{blank}*+|\{{'\w.{{0,5000}}\}}{blank}*+(?=\n|\Z)|{plain}))({between}|\n|\Z)"""
    )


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
