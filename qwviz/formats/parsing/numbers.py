"""Numbers as programs write them. `parse_` gives None for another word, and `require_` refuses it."""

import math
import re

from qwviz.formats.parsing.text import error_at, show
from qwviz.graphs.errors import LimitError
from qwviz.graphs.limits import DECLARED_NODES, check_nodes

Number = int | float

_NUMBER = re.compile(r"[+-]?(?:[0-9]+(\.[0-9]*)?|(\.[0-9]+))([eE][+-]?[0-9]+)?")
_LONGEST_INTEGER = 30


def is_whole(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= _LONGEST_INTEGER


def parse_number(word: str) -> Number | None:
    """The finite number that `word` spells, if any."""
    found = _NUMBER.fullmatch(word)
    if not found:
        return None
    if found.lastindex is None and len(word) <= _LONGEST_INTEGER:
        return int(word)
    return value if math.isfinite(value := float(word)) else None


def require_number(word: str, line: int) -> Number:
    """A number in a format whose fields never hold commas, so that a comma can only be a decimal one."""
    value = parse_number(word.replace(",", "."))
    if value is None:
        raise error_at(line, f"{show(word)} stands where a number should. Correct it.")
    return value


def require_whole(word: str, line: int, meaning: str) -> int:
    if not is_whole(word):
        raise error_at(line, f"{show(word)} stands where {meaning} should. Write a whole number there.")
    return int(word)


def require_node_count(word: str, line: int) -> int:
    """A declared number of nodes, checked before any is made."""
    if len(word) > _LONGEST_INTEGER and word.isdigit():
        raise LimitError(
            f"Line {line}: a file may declare at most {DECLARED_NODES:,} nodes. Correct the count."
        )
    count = require_whole(word, line, "the number of nodes")
    check_nodes(count, DECLARED_NODES, f"Line {line}: a declared count", "Correct it or use a smaller graph.")
    return count


def require_node_number(word: str, count: int, line: int) -> int:
    """A reference to one of the nodes 1 to `count`."""
    node = require_whole(word, line, "a node's number")
    if not 1 <= node <= count:
        raise error_at(
            line, f"there is no node {node}, as they run from 1 to {count}. Correct it or the count."
        )
    return node
