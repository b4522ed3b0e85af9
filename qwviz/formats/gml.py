"""GML: nested lists of keys and values."""

import html
import re
from collections.abc import Hashable
from typing import Any, NamedTuple

import networkx as nx

from qwviz.formats.draft import Attributes, Draft, point
from qwviz.formats.early import Brackets, check_nesting
from qwviz.formats.scanning import CUT_SHORT, check_depth, check_graph_count, fault, number, show

_TOKEN = re.compile(r'"[^"]*"|#.*|[^\s\[\]"]+|[\[\]"\n]')
_BRACKETS = Brackets(r"\[", r"\]", r'[^\[\]"#]++|"[^"]*+"|(?<![^\s\[\]"])#.*+|#')
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_ENTITY = re.compile(r"&#?\w{1,10};")
_LIST_START = "_networkx_list_start"


class _Entry(NamedTuple):
    key: str
    value: "str | list[_Entry]"  # a scalar is still as typed, quotes included
    line: int


def read(text: str, notes: list[str]) -> list[nx.Graph]:
    check_nesting(text, _BRACKETS)
    entries = _parse(text)
    graphs = [entry for entry in entries if entry.key.lower() == "graph" and isinstance(entry.value, list)]
    check_graph_count(len(graphs))
    # yEd and Cytoscape write screen coordinates. Gephi's y axis points up.
    y_down = "gephi" not in str(_texts(entries).get("creator", "")).lower()
    return [_graph(_inside(graph), y_down, notes) for graph in graphs]


def _parse(text: str) -> list[_Entry]:
    stack: list[list[_Entry]] = [[]]
    key, line = None, 1
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token == '"':
            raise fault(line, f"a quotation mark opens and never closes. {CUT_SHORT}")
        if token == "\n" or token[0] == "#":
            pass
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        elif key is None or token == "]":
            wanted = f"the value of {show(key)}" if key else "a GML key"
            raise fault(line, f"{show(token)} stands where {wanted} should. Check the quotes and brackets.")
        elif token == "[":
            check_depth(len(stack), line)
            stack.append([])
            stack[-2].append(_Entry(key, stack[-1], line))
            key = None
        else:
            stack[-1].append(_Entry(key, token, line))
            key = None
        line += token.count("\n")
    if key or len(stack) > 1:
        opened = stack[-2][-1].line if len(stack) > 1 else line
        raise fault(opened, f"what starts here has no end: a value or a ']' is missing. {CUT_SHORT}")
    return stack[0]


def _inside(entry: _Entry) -> list[_Entry]:
    if isinstance(entry.value, str):
        raise fault(entry.line, f"{show(entry.key)} must be followed by a list in brackets. Add the '['.")
    return entry.value


def _text(token: str) -> str:
    return _ENTITY.sub(lambda found: html.unescape(found[0]), token[1:-1]) if token[0] == '"' else token


def _texts(entries: list[_Entry]) -> dict[str, str]:
    return {entry.key.lower(): _text(entry.value) for entry in entries if isinstance(entry.value, str)}


def _attributes(entries: list[_Entry]) -> Attributes:
    values: dict[str, list[Any]] = {}
    for key, value, _ in entries:
        if isinstance(value, list):
            parsed: Any = _attributes(value)
        elif key in ("label", "name") or (parsed := number(value)) is None:
            parsed = _text(value)
        values.setdefault(key, []).append(parsed)
    # A repeated key is how networkx writes a list.
    return {
        key: found[0] if len(found) == 1 else [value for value in found if value != _LIST_START]
        for key, found in values.items()
    }


def _take_id(entry: _Entry, key: str) -> Hashable:
    entries = _inside(entry)
    found = [each.value for each in entries if each.key.lower() == key]
    if len(found) != 1 or not isinstance(found[0], str):
        raise fault(entry.line, f"this {entry.key} needs exactly one {key}. Correct it.")
    entries[:] = [each for each in entries if each.key.lower() != key]
    text = _text(found[0])
    return value if isinstance(value := number(text), int) and str(value) == text else text


def _graph(entries: list[_Entry], y_down: bool, notes: list[str]) -> nx.Graph:
    own = _texts(entries)
    draft = Draft(notes, own.get("name") or own.get("label", ""))
    draft.directed = own.get("directed") == "1"
    for entry in entries:
        if entry.key.lower() == "node":
            node = _take_id(entry, "id")
            data = _attributes(_inside(entry))
            drawn = data.get("graphics")
            if isinstance(drawn, dict) and (
                position := point((drawn.get("x"), drawn.get("y")), y_down=y_down)
            ):
                data["pos"] = position
            draft.declare(node, data, entry.line)
    for entry in entries:
        if entry.key.lower() == "edge":
            u, v = _take_id(entry, "source"), _take_id(entry, "target")
            draft.link(u, v, _attributes(_inside(entry)), entry.line)
        elif (
            entry.key.lower() != "node" and isinstance(entry.value, list) and "source" in _texts(entry.value)
        ):
            notes.append(f"The block {show(entry.key)} on line {entry.line} is not an edge, and was skipped.")
    draft.name_by("label", "name")
    return draft.finish()
