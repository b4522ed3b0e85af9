"""What nauty's showg and listg print of a graph whose order is known: lists, edges, or a matrix."""

import re

from qwviz.formats.tables.blocks import Block
from qwviz.formats.tables.table import ANY
from qwviz.graphs.limits import HEADED_GRAPHS

_SIZE = re.compile(r"\s*+([1-9]\d{0,5})(?: (\d{1,7}))?\n")


def as_table(body: str, order: str, key: str) -> tuple[str, str]:
    """The listing as a plain table, and its format."""
    if re.match(r"\s++\d++ : .*?(?:;|\n  \d++(?! :))", body):  # long lists are wrapped
        return re.sub(r"(?<=[\d:])\n(?= ++\d++(?! :))", "", body), key
    if key != ANY or len(order) > 6:
        return body, key
    if counts := re.match(rf"(\s*+{order} \d++)(?: 1)? *+(?=\n|\Z)", body):  # listg -E adds a 1
        return counts[1] + body[counts.end() :], "edgelist-counts"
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
            start, listing = (
                size.start(1),
                rf"(?>\s*+\d{{1,6}}+ \d{{1,6}}+){{{size[2]}}}+ *+(?:\n|\Z|(?<=\n))",
            )
        else:
            row = rf" ++\d++ : [\d\s]*+;|(?>[01] ?+){{{size[1]}}}+"
            start, listing = size.end() - 1, rf"(?>(?:{row})(?:\n|\Z)){{{size[1]}}}+"
        body = re.compile(listing).match(text, size.end())
        if not body or (size[2] and max(map(int, body[0].split()), default=0) > int(size[1])):
            return []
        found.append(Block(size[1], start, end := body.end()))
    return found if (len(found) > 1 or ":" in text) and not _is_one_edge_list(text) else []


def _is_one_edge_list(text: str) -> bool:
    """A few edges may add up like counts by chance. Read as one graph, true listings repeat edges."""
    rows = [line.split() for line in text.splitlines() if line.strip()]
    if any(len(row) != 2 for row in rows):
        return False
    return len(rows) - len({(u, v) for u, v in rows if u != v}) < 2
