"""What a table's cell holds: a number as any country writes it, a short code, or a word."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import islice

from qwviz.formats.parsing.numbers import Number, parse_number
from qwviz.formats.parsing.text import error_at, show

MISSING = {"na", "n/a", "nan", "null", "none", "-", "?", "#n/a"}
TRUTH = {"true": "1.0", "false": "0.0", "yes": "1.0", "no": "0.0"}
R_INDEX = re.compile(r"\[(?:,(\d+)|(\d+),)\]")  # the number of a column or a row
TUPLE = r"\((?=[^\n,]{0,200},)(?>[^()\n]{1,200}+|\((?>[^()\n]{1,200}+|\([^()\n]{0,200}+\)){0,20}+\)){1,40}+\)"

_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_PLAIN = re.compile(r"-?(?:0\.[0-9]++|[0-9]{1,15}+\.(?![0-9]{3}$)[0-9]++)")  # the commonest weights
_CODE = re.compile(r"[^\W\d]?[0-9]*")
_REMARK = re.compile(
    r"(?i)\w+ ?= ?\d+$|(?:source|notes?|total): |(?:exported|generated|printed|end of|page|©) "
)
_WORD = re.compile(r"[^\W\d_]{3}|[\u3040-\ud7ff]{2}")


def value_of(cell: str) -> Number | None:
    """The number in a cell. A lone comma or point is taken as the decimal sign."""
    if (value := parse_number(cell)) is not None or len(cell) > 60:
        return value
    cell = unicodedata.normalize("NFKC", cell).replace("−", "-").strip()
    if (grouped := _GROUPED.fullmatch(cell)) and not _EITHER_WAY.fullmatch(cell):
        cell = cell.replace(grouped[1], "")
    return parse_number(cell.replace(",", "."))


def is_number(cell: str) -> bool:
    return value_of(cell) is not None


def is_whole_value(cell: str) -> bool:
    """A number that could name a node, even if it is written 2.0 or 2e+00."""
    return (value := value_of(cell)) is not None and value >= 0 and value % 1 == 0


def is_code(cell: str) -> bool:
    """A number, or a name such as "a" or "v12" that nobody would take for a header or half a name."""
    return bool(_CODE.fullmatch(cell)) or is_number(cell)


def is_word(cell: str) -> bool:
    return bool(_WORD.search(cell))


def is_remark(cell: str, names: Collection[str]) -> bool:
    """Whether a lone cell is a sentence or a setting, as none of the nodes' `names` is."""
    if cell in names or not names:
        return False
    if _REMARK.match(cell):
        return not any(_REMARK.match(name) for name in names)
    words, longest = len(cell.split()), max(len(name.split()) for name in names)
    return is_word(cell) and (
        words > longest + 3 or ((words > 1 or cell.lower() in ("end", "eof")) and all(map(is_code, names)))
    )


def mostly_numbers(cells: Iterable[str]) -> bool:
    given = list(islice((cell for cell in cells if cell and cell.lower() not in MISSING), 1000))
    return 2 * sum(map(is_number, given)) >= len(given) > 0


class NumberReader:
    """Reads the numbers of one column or matrix, where the others tell whether 1,234 has decimals."""

    def __init__(self, cells: Collection[str], separator: str) -> None:
        self.cells = cells
        self.separator = separator

    @cached_property
    def decimal(self) -> str | None:
        clear = (cell for cell in set(self.cells) if not _EITHER_WAY.fullmatch(cell) and is_number(cell))
        signs = {found[1] for cell in clear if (found := re.search(r"([.,])(?![0-9]{3}[.,])[0-9]*$", cell))}
        return signs.pop() if len(signs) == 1 else None

    def read(self, cell: str, line: int) -> Number:
        if _PLAIN.fullmatch(cell):
            return float(cell)
        value = value_of(cell)
        if value is None:
            raise error_at(
                line, f"{show(cell)} stands where a finite number should. Correct it or empty the cell."
            )
        if _EITHER_WAY.fullmatch(cell):
            sign = cell[-4]
            # Spreadsheets separate with semicolons where the comma is the decimal sign.
            usual = sign == "." or self.separator == ";"
            if sign != self.decimal and (self.decimal or not usual):
                digits = cell.replace(sign, "")
                raise error_at(
                    line, f"{show(cell)} could be {value} or {digits}. Write {digits}, or {value:.4f}."
                )
        return value
