"""What a table's cell holds: a number as any country writes it, a short code, or a word."""

import re
import unicodedata
from collections.abc import Iterable

from qwviz.formats.parsing.numbers import Number, parse_number
from qwviz.formats.parsing.text import error_at, show

MISSING = {"na", "n/a", "nan", "null", "none", "-", "?", "#n/a"}

_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_CODE = re.compile(r"[^\W\d]?[0-9]*")
_WORD = re.compile(r"[^\W\d_]{3}|[\u3040-\ud7ff]{2}")


def value_of(cell: str) -> Number | None:
    """The number in a cell. A lone comma or point is taken as the decimal sign."""
    if (value := parse_number(cell)) is not None or len(cell) > 60:
        return value
    cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    if (grouped := _GROUPED.fullmatch(cell)) and not _EITHER_WAY.fullmatch(cell):
        cell = cell.replace(grouped[1], "")
    return parse_number(cell.replace(",", "."))


def is_number(cell: str) -> bool:
    return value_of(cell) is not None


def is_code(cell: str) -> bool:
    """A number, or a name such as "a" or "v12" that nobody would take for a header or half a name."""
    return bool(_CODE.fullmatch(cell)) or is_number(cell)


def is_word(cell: str) -> bool:
    return bool(_WORD.search(cell))


def mostly_numbers(cells: Iterable[str]) -> bool:
    given = [cell for cell in cells if cell and cell.lower() not in MISSING][:1000]
    return 2 * sum(map(is_number, given)) >= len(given) > 0


class NumberReader:
    """Reads the numbers of one column or matrix, where the others tell whether 1,234 has decimals."""

    def __init__(self, cells: Iterable[str], separator: str) -> None:
        clear = [cell for cell in set(cells) if is_number(cell) and not _EITHER_WAY.fullmatch(cell)]
        signs = {found[1] for cell in clear if (found := re.search(r"([.,])(?![0-9]{3}[.,])[0-9]*$", cell))}
        self.decimal = signs.pop() if len(signs) == 1 else None
        self.separator = separator
        self.known: dict[str, Number] = {}

    def read(self, cell: str, line: int) -> Number:
        if cell not in self.known:
            self.known[cell] = self._read(cell, line)
        return self.known[cell]

    def _read(self, cell: str, line: int) -> Number:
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
