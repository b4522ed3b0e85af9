"""XML as a small tree that knows its line numbers. Entities are refused, and namespaces are ignored."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from qwviz.formats.parsing import prescan
from qwviz.formats.parsing.limits import check_depth
from qwviz.formats.parsing.numbers import parse_number
from qwviz.formats.parsing.prescan import Brackets
from qwviz.formats.parsing.text import error_at, show
from qwviz.graphs.errors import LimitError
from qwviz.graphs.limits import SHARED_ATTRIBUTES

_NUMERIC = {"int", "integer", "long", "short", "byte", "float", "double"}
_TRUTH = {"true": True, "1": True, "false": False, "0": False}
_ATTRIBUTES = r"""[^>"'/]*+(?>(?>"[^"]*+"|'[^']*+')[^>"'/]*+)*+"""
# Each takes the text that follows it, where "/>" closes nothing.
_TAGS = Brackets(
    rf"<[^/!?]{_ATTRIBUTES}(?:>[^<]*+|(?=/>))",
    r"(?:/>|</[^>]*+>)[^<]*+",
    r"\s",
    r"<(?s:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>|!DOCTYPE[^<>\[]*+>)[^<]*+",
)


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def need(self, name: str) -> str:
        if name not in self.attributes:
            raise error_at(self.line, f'this <{self.tag}> has no "{name}". Give it one.')
        return self.attributes[name]

    def all(self, *path: str) -> list["Element"]:
        """The children with the first tag, their children with the second, and so on."""
        found = [self]
        for tag in path:
            found = [child for element in found for child in element.children if child.tag == tag]
        return found

    def descendants(self) -> Iterator["Element"]:
        waiting = self.children[::-1]
        while waiting:
            yield (element := waiting.pop())
            waiting.extend(reversed(element.children))


def typed(text: str, kind: str) -> Any:
    """A value of its declared type, or the text where it is not one."""
    if kind in _NUMERIC and (value := parse_number(text.strip())) is not None:
        return float(value) if kind in ("float", "double") else value
    return _TRUTH.get(text.strip().lower(), text) if kind == "boolean" else text


def defaulted(text: str, tag: str) -> Iterator[Element]:
    """The elements of that tag in a long text that may have too many defaults, without the rest parsed."""
    if len(text) <= prescan.LONG or text.count("<default") <= SHARED_ATTRIBUTES:
        return
    line, position = 0, 0
    for found in re.finditer(rf"(?s)<(?:!--.*?-->|({tag})\b{_ATTRIBUTES}>.*?(?:</{tag}>|\Z))", text):
        line, position = line + text.count("\n", position, found.start()), found.start()
        if found[1]:
            yield _tree(found[0], tag, line)


def parse(text: str, root: str) -> Element:
    prescan.check_graphs(text, r"<graph[\s/>]")
    prescan.check_nesting(text, _TAGS)
    body = text.lstrip()
    return _tree(body, root, text.count("\n", 0, len(text) - len(body)))


def _tree(body: str, root: str, skipped: int) -> Element:
    """`skipped` lines come before `body` in the file."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    stack = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], attributes, skipped + parser.CurrentLineNumber)
        check_depth(len(stack), element.line)
        stack[-1].children.append(element)
        stack.append(element)

    def refuse(*_: object) -> None:
        raise LimitError(
            f"Line {skipped + parser.CurrentLineNumber}: XML entities and other DOCTYPE declarations are not "
            "read. Remove the DOCTYPE, and write out what it defined."
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = lambda piece: stack[-1].pieces.append(piece)
    parser.EntityDeclHandler = parser.AttlistDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        raise error_at(
            skipped + error.lineno,
            f"the XML is damaged or cut short ({expat.ErrorString(error.code)}). Mend it or export again.",
        ) from None
    [top] = stack[0].children
    if top.tag != root:
        raise error_at(
            top.line, f"this XML starts with {show(top.tag)}, not {root!r}. Export GraphML or GEXF."
        )
    return top
