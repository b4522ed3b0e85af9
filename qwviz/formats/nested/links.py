"""One node's name and one edge, in each of the ways that nested data gives them."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from qwviz.formats.parsing.brackets import Call, Joined, frozen
from qwviz.formats.parsing.builder import Attributes, GraphBuilder, normalised
from qwviz.formats.parsing.numbers import Number, parse_number
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables.column_names import end_columns, twin_columns
from qwviz.graphs.written import Written

_SINGLE = {str, int, float, bool, type(None)}
_SEQUENCES = (list, tuple)


@dataclass(frozen=True)
class Context:
    """What the reading of a value depends on.

    `key` is the kind of table that the user chose, or "csv". `directed` is what the text around says.
    JSON and Python's dictionaries tell 1 from "1", so with `integers` a whole number stays one.
    """

    notes: list[str]
    key: str = "csv"
    hint: str | None = None
    integers: bool = False
    directed: bool | None = None

    def told(self, key: str) -> "Context":
        return replace(self, key=key) if self.key == "csv" else self

    def builder(self, name: str = "", *, two_way: bool = False) -> GraphBuilder:
        builder = GraphBuilder(self.notes, name, two_way=two_way)
        builder.directed = self.directed
        return builder

    def name(self, value: Any, place: str) -> Hashable:
        name = node_name(value, place)
        return name if self.integers else str(name)


class Found(NamedTuple):
    key: str
    graph: Written


class Link(NamedTuple):
    source: Any
    target: Any
    attributes: Attributes
    place: str
    arrow: bool | None = None


def is_sequence(value: Any) -> bool:
    return isinstance(value, _SEQUENCES)


def is_single(value: Any) -> bool:
    return type(value) in _SINGLE


def is_flat(value: Any) -> bool:
    return is_sequence(value) and _SINGLE.issuperset(map(type, value))


def number(value: Any) -> Number | None:
    if isinstance(value, str):
        return parse_number(value)
    return value if isinstance(value, int | float) else None


def node_name(value: Any, place: str) -> Hashable:
    if type(value) is int or (type(value) is str and value.isascii() and value.isalnum()):
        return value
    if isinstance(value, dict) and ("id" in value or "name" in value):  # D3 puts the node in place of its id
        value = value.get("id", value.get("name"))
    if is_sequence(value):  # such as a node of a grid
        return str(frozen(value))
    if isinstance(value, Call) and is_flat(value.arguments) and not value.options:  # Mathematica's v[1]
        return f"{value.name}[{', '.join(map(str, value.arguments))}]"
    if isinstance(value, bool) or not isinstance(value, str | int | float) or value != value:
        spelling = "null" if value is None else value
        raise error_at(place, f"{show(spelling)} cannot name a node. Use text or a number.")
    if isinstance(value, int):
        return value
    return normalised(str(value)).strip()


def flattened(item: dict[Any, Any]) -> Attributes:
    """Cytoscape, graphology and the JSON Graph Format keep an item's attributes one level down."""
    flat = {str(key): value for key, value in item.items()}
    for key in ("data", "attributes", "metadata"):
        if isinstance(flat.get(key), dict):
            flat = {str(inner): value for inner, value in flat.pop(key).items()} | flat
    return flat


def edge_attributes(extra: Any) -> Attributes:
    """What follows an edge's ends. A null is a weight that the edge does not have."""
    attributes = flattened(extra) if isinstance(extra, dict) else {"weight": extra}
    if attributes.get("weight", 0) is None:
        del attributes["weight"]
    return attributes


def end_keys(keys: Sequence[Any]) -> tuple[Any, Any] | None:
    """Those of an object's keys, or a table's columns, that hold an edge's two ends."""
    words = [str(key).lower() for key in keys]
    ends = end_columns(words) or ((words.index("u"), words.index("v")) if {"u", "v"} <= {*words} else None)
    ends = ends or twin_columns(words)
    return (keys[ends[0]], keys[ends[1]]) if ends else None


def are_keyed(items: Sequence[Any]) -> bool:
    """Whether the third items count each pair's edges from 0, as networkx's multigraphs print them."""
    seen: Counter[frozenset[str]] = Counter()
    ordered: Counter[tuple[str, str]] = Counter()
    for item in items:
        if not isinstance(item, tuple) or len(item) < 3 or type(item[2]) is not int:
            return False
        ends = str(item[0]), str(item[1])
        if item[2] not in (seen[frozenset(ends)], ordered[ends]):
            return False
        seen[frozenset(ends)] += 1
        ordered[ends] += 1
    return bool(items)


def read_links(items: Sequence[Any]) -> list[Link]:
    if are_keyed(items):
        items = [item[:2] + item[3:] for item in items]
    known: dict[tuple[str, ...], tuple[str, str] | None] = {}
    links = []
    for count, item in enumerate(items, 1):
        place = f"Link {count}"
        if isinstance(item, Joined):
            links.append(Link(item.left, item.right, {}, place, item.arrow))
        elif is_sequence(item) and len(item) == 2 and isinstance(edge := item[0], Joined):  # {1 -> 2, "road"}
            attributes = {"label": item[1]} if isinstance(item[1], str) else edge_attributes(item[1])
            links.append(Link(edge.left, edge.right, attributes, place, edge.arrow))
        elif is_sequence(item) and (len(item) in (2, 3) or (len(item) == 4 and isinstance(item[3], dict))):
            links.append(Link(item[0], item[1], edge_attributes(item[-1]) if len(item) > 2 else {}, place))
        else:
            flat = edge_attributes(item) if isinstance(item, dict) else {}
            if (keys := tuple(flat)) not in known:
                known[keys] = end_keys(keys)
            if not (ends := known[keys]):
                raise error_at(place, f'{show(item)} is not an edge. Give it a "source" and a "target".')
            links.append(Link(flat.pop(ends[0]), flat.pop(ends[1]), flat, place, _own_arrow(flat)))
    return links


def _own_arrow(attributes: Attributes) -> bool | None:
    """As the JSON Graph Format, graphology and Gephi's tables give it."""
    if isinstance(directed := attributes.get("directed"), bool):
        return directed
    if attributes.get("undirected") is True:
        return False
    return {"directed": True, "undirected": False}.get(str(attributes.get("Type")).lower())


def from_links(links: Sequence[Link], context: Context, name: str = "", *, two_way: bool = False) -> Written:
    """The graph of edges whose nodes are not declared. An edge with null for its second end is a node."""
    builder = context.builder(name, two_way=two_way)
    nodes: dict[str, Hashable] = {}

    def node(value: Any, place: str) -> Hashable:
        if (found := context.name(value, place)) == "":
            raise error_at(place, "this edge lacks its source or its target. Give it both.")
        if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
            found = context.name(int(value), place)  # NumPy and pandas turn whole numbers into floats
        builder.add_node(found := nodes.setdefault(str(found), found))
        return found

    for source, target, attributes, place, arrow in links:
        u = node(source, place)
        if target not in (None, "") or any(value is not None for value in attributes.values()):
            builder.add_declared_edge(u, node(target, place), attributes, place, arrow)
    return builder.build()
