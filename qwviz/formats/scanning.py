"""Lines, numbers and error sentences, as every reader needs them."""

import math
import re
from collections.abc import Iterator

from qwviz.graphs.errors import InputError, LimitError
from qwviz.graphs.limits import DECLARED_NODES, FILE_GRAPHS, FILE_NESTING, SHARED_ATTRIBUTES, check_nodes

CUT_SHORT = "The file may be cut short: save or copy it again."
Number = int | float


_NUMBER = re.compile(r"[+-]?(?:[0-9]+(\.[0-9]*)?|(\.[0-9]+))([eE][+-]?[0-9]+)?")
_LONGEST_INTEGER = 30


def lines(text: str, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """Each line that says something, trimmed, after its number. Lazy, so that a refusal costs little."""
    no_comment = "".join(f"(?!{re.escape(mark)})" for mark in comments)
    line, position = 1, 0
    for found in re.finditer(rf"(?m)^[^\S\n]*+{no_comment}(.+)", text):
        line += text.count("\n", position, found.start())
        position = found.end()
        yield line, found[1].rstrip()


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def show(value: object) -> str:
    """A piece of the user's text, short enough for a sentence."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def fault(place: int | str, sentence: str) -> InputError:
    """An error at a line number, or at a place such as "Link 3"."""
    return InputError(f"Line {place}: {sentence}" if isinstance(place, int) else f"{place}: {sentence}")


def is_whole(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= _LONGEST_INTEGER


def number(word: str) -> Number | None:
    """The finite number that `word` spells, if any."""
    found = _NUMBER.fullmatch(word)
    if not found:
        return None
    if found.lastindex is None and len(word) <= _LONGEST_INTEGER:
        return int(word)
    return value if math.isfinite(value := float(word)) else None


def needed_number(word: str, line: int) -> Number:
    """A number in a format whose fields never hold commas, so that a comma can only be a decimal one."""
    value = number(word.replace(",", "."))
    if value is None:
        raise fault(line, f"{show(word)} stands where a number should. Correct it.")
    return value


def whole(word: str, line: int, meaning: str) -> int:
    if not is_whole(word):
        raise fault(line, f"{show(word)} stands where {meaning} should. Write a whole number there.")
    return int(word)


def node_count(word: str, line: int) -> int:
    """A declared number of nodes, checked before any is made."""
    if len(word) > _LONGEST_INTEGER and word.isdigit():
        raise LimitError(
            f"Line {line}: a file may declare at most {DECLARED_NODES:,} nodes. Correct the count."
        )
    count = whole(word, line, "the number of nodes")
    check_nodes(count, DECLARED_NODES, f"Line {line}: a declared count", "Correct it or use a smaller graph.")
    return count


def node_number(word: str, count: int, line: int) -> int:
    """A reference to one of the nodes 1 to `count`."""
    node = whole(word, line, "a node's number")
    if not 1 <= node <= count:
        raise fault(line, f"there is no node {node}, as they run from 1 to {count}. Correct it or the count.")
    return node


def check_depth(depth: int, line: int | None = None) -> None:
    if depth > FILE_NESTING:
        subject = f"Line {line}: the file" if line else "The file"
        raise LimitError(f"{subject} nests more than {FILE_NESTING} levels deep. Export a flatter one.")


def check_graph_count(count: int) -> None:
    if count > FILE_GRAPHS:
        raise LimitError(f"A file may hold at most {FILE_GRAPHS:,} graphs, and this has more. Split it.")


def check_shared(count: int, line: int) -> None:
    if count > SHARED_ATTRIBUTES:
        raise LimitError(
            f"Line {line}: nodes or edges may share at most {SHARED_ATTRIBUTES} attributes. Remove some."
        )
