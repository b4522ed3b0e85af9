"""What nauty's showg and listg print of a graph whose order is known: lists, edges, or a matrix."""

import re

from qwviz.formats.tables.blocks import Block
from qwviz.formats.tables.table import ANY
from qwviz.graphs.limits import HEADED_GRAPHS

_SIZE = re.compile(r"\s*+([1-9]\d{0,5})(?: (\d{1,7}))?\n")
_TWO_A_LINE = re.compile(r"\d \d++  \d++ \d")


def as_table(body: str, order: str, key: str) -> tuple[str, str]:
    """The listing as a plain table, and its format."""
    if re.match(r"\s++\d++ : .*?(?:;|\n  \d++(?! :))", body):  # long lists are wrapped
        return re.sub(r"(?<=[\d:])\n(?= ++\d++(?! :))", "", body), key
    if key != ANY or len(order) > 6:
        return body, key
    if re.match(rf"\s*+{order} \d++ *+(?:\n|\Z)", body):
        return body, "edgelist-counts"
    size, rows = int(order), [line.replace(" ", "") for line in body.strip().splitlines()]
    widths = [len(row) for row in rows if not row.strip("01")]
    if widths == [*range(size - 1, 0, -1)] and len(rows) == size - 1:  # only the upper triangle
        return "".join("\n" + row.zfill(size) for row in [*rows, ""]), "matrix"
    return body, "matrix" if len(rows) == size and widths == [size] * size else key


def without_headings(text: str) -> list[Block]:
    """The listings, if the text is nothing else. Each then follows its order, or its counts."""
    found: list[Block] = []
    end, last = 0, len(text.rstrip())
    while end < last and len(found) <= HEADED_GRAPHS:
        if not (size := _SIZE.match(text, end)):
            return []
        if size[2]:
            start, listing = size.start(1), rf"(?>\s*+\d++ \d++){{{size[2]}}}+ *+(?:\n|\Z|(?<=\n))"
        else:
            row = rf" ++\d++ : [\d\s]*+;|(?>[01] ?+){{{size[1]}}}+"
            start, listing = size.end() - 1, rf"(?>(?:{row})(?:\n|\Z)){{{size[1]}}}+"
        if (size[2] and not _TWO_A_LINE.search(text, 0, 10_000)) or not (
            body := re.compile(listing).match(text, size.end())
        ):
            return []
        found.append(Block(size[1], start, end := body.end()))
    return found if len(found) > 1 or ":" in text else []
