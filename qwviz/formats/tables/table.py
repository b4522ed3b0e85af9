"""What each reading is given, and how it says how well it fits."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import islice

from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.tables.rows import Row, Rows
from qwviz.graphs.errors import InputError

ANY = "csv"  # the format that leaves the kind of table open


class Odds(IntEnum):
    """How likely it is that a table means one reading. Any table is a `COMMON` edge list."""

    NONE = 0
    RARE = 1  # only where the extension asks for it
    COMMON = 2
    LIKELY = 3  # an edge list seldom has this shape by chance
    CERTAIN = 4  # the table says so, whatever its extension


@dataclass(frozen=True)
class Table:
    """`format` is what the caller chose, and `hint` what the extension suggests."""

    rows: Rows
    separator: str
    text: str = ""
    format: str = ANY
    hint: str | None = None

    @property
    def top(self) -> Row:
        return self.rows[0]

    @cached_property
    def body(self) -> Rows:
        return self.rows[1:]

    def typed(self, row: Row) -> str:
        """The row's line as it stands in the text."""
        return next(islice(re.finditer(r"(?m)^.*", self.text), row.line - 1, None), [""])[0]


class Ambiguous(InputError):
    """Two readings are about as likely."""


def ambiguous(line: int, subject: str, formats: Iterable[str], advice: str = "") -> Ambiguous:
    choices = " or ".join(map(choose, formats))
    return Ambiguous(f"Line {line}: {subject} can be read in more than one way. Either {choices}.{advice}")
