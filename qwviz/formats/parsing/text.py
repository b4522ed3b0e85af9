"""Numbered lines, and errors that point at them."""

import re
from collections.abc import Iterator

from qwviz.formats.parsing.syntax import any_of
from qwviz.graphs.errors import InputError

CUT_SHORT = "The file may be cut short: save or copy it again."
Lines = list[tuple[int, str]]  # each after its number


def lines(text: str, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """Each line that says something, trimmed, after its number. Lazy, so that a refusal costs little."""
    no_comment = f"(?!{any_of(comments)})" if comments else ""
    line, position = 1, 0
    for found in re.finditer(rf"(?m)^[^\S\n]*+{no_comment}(.+)", text):
        line += text.count("\n", position, found.start())
        position = found.end()
        yield line, found[1].rstrip()


def graph_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines of a format that has one graph a line."""
    return lines(text, ("#",))


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def show(value: object) -> str:
    """A piece of the user's text, short enough for a sentence."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")


def error_at(place: int | str, sentence: str) -> InputError:
    """An error at a line number, or at a place such as "Link 3"."""
    return InputError(f"Line {place}: {sentence}" if isinstance(place, int) else f"{place}: {sentence}")
