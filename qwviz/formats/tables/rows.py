"""The rows of a table."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, compress
from typing import NamedTuple, overload

from qwviz.formats.parsing.text import show


class Row(NamedTuple):
    line: int
    cells: list[str]  # without the empty ones at the end
    span: int  # how many there were with those

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def __str__(self) -> str:
        return show(" ".join(self.cells[:20]).strip())


Run = tuple[int, int, list[str], int]  # rows of one width: their first line, number, cells and span


@dataclass(frozen=True)
class Rows(Sequence[Row]):
    """All cells in one list, and equal cells as one string: a million `Row`s would outweigh their graph."""

    cells: tuple[str, ...]
    starts: Sequence[int]
    widths: Sequence[int]
    spans: Sequence[int]
    lines: Sequence[int]

    @classmethod
    def of(cls, rows: Iterable[tuple[int, list[str], int]]) -> "Rows":
        return cls.of_runs((line, 1, cells, span) for line, cells, span in rows)

    @classmethod
    def of_runs(cls, runs: Iterable[Run]) -> "Rows":
        flat: list[str] = []
        known: dict[str, str] = {}
        widths, spans, lines = array("i"), array("i"), array("i")
        for line, count, cells, span in runs:
            flat += map(known.setdefault, cells, cells)
            widths.fromlist([len(cells) // count] * count)
            spans.fromlist([span] * count)
            lines.extend(range(line, line + count))
        # The garbage collector looks through a tuple of strings once, and through a list every time.
        return cls(tuple(flat), array("i", accumulate(widths, initial=0))[:-1], widths, spans, lines)

    def __len__(self) -> int:
        return len(self.lines)

    @overload
    def __getitem__(self, at: int) -> Row: ...
    @overload
    def __getitem__(self, at: slice) -> "Rows": ...
    def __getitem__(self, at: int | slice) -> "Row | Rows":
        if isinstance(at, slice):
            return Rows(self.cells, self.starts[at], self.widths[at], self.spans[at], self.lines[at])
        start = self.starts[at]
        return Row(self.lines[at], [*self.cells[start : start + self.widths[at]]], self.spans[at])

    def __iter__(self) -> Iterator[Row]:
        for start, width, span, line in zip(self.starts, self.widths, self.spans, self.lines, strict=True):
            yield Row(line, [*self.cells[start : start + width]], span)

    def where(self, kept: Sequence[bool]) -> "Rows":
        parts = (self.starts, self.widths, self.spans, self.lines)
        return Rows(self.cells, *(array("i", compress(part, kept)) for part in parts))

    @cached_property
    def shapes(self) -> set[int]:
        """The widths that rows have."""
        return set(self.widths)

    @property
    def width(self) -> int:
        return max(self.shapes, default=0)

    def column(self, place: int) -> tuple[str, ...]:
        cells, starts, width = self.cells, self.starts, self.width
        if len(self.shapes) == 1 and place < width and starts[-1] - starts[0] == width * (len(self) - 1):
            return cells[starts[0] + place : starts[-1] + width : width]
        sizes = zip(starts, self.widths, strict=True)
        return tuple([cells[start + place] if place < size else "" for start, size in sizes])

    def names(self, *places: int) -> set[str]:
        """What these columns hold."""
        return set().union(*map(self.column, places)) - {""}

    def without_margin(self) -> "Rows":
        """Without the empty columns on the left, as a table that starts in a spreadsheet's column B has."""
        if not self or self[0].cells[0]:
            return self
        margin = next(place for place in range(self.width) if any(self.column(place)))
        starts = array("i", (start + margin for start in self.starts))
        widths, spans = (array("i", (size - margin for size in part)) for part in (self.widths, self.spans))
        return Rows(self.cells, starts, widths, spans, self.lines)
