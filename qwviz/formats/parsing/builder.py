"""A graph under construction. It drops directions and merges repeated edges, and says so."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Hashable
from typing import Any

import networkx as nx

from qwviz.formats.parsing.numbers import parse_number
from qwviz.formats.parsing.text import error_at, show
from qwviz.wording import counted

Attributes = dict[str, Any]

_INVISIBLE = {0xA0: " ", 0x202F: " ", 0x200B: None, 0x200E: None, 0x200F: None}
_LONGEST_NORMALISED = 1000  # normalising is quadratic in a run of accents


def normalised(name: str) -> str:
    """One spelling for names that look the same: accents composed, no-break spaces plain."""
    if name.isascii() or len(name) > _LONGEST_NORMALISED:
        return name
    return unicodedata.normalize("NFC", name.translate(_INVISIBLE))


def parse_position(value: Any, *, y_down: bool = False) -> tuple[float, float] | None:
    """A position from two or three numbers, given as a sequence or as text such as "1,2!"."""
    if isinstance(value, str):
        value = re.split(r"[,\s]+", value.strip("()[]! "), maxsplit=3)
    if not isinstance(value, list | tuple) or len(value) not in (2, 3):
        return None
    x, y = (parse_number(str(part)) if isinstance(part, str | int | float) else None for part in value[:2])
    if x is None or y is None:
        return None
    return float(x), 0.0 - y if y_down else float(y)


class GraphBuilder:
    """Nodes and edges by the file's own ids.

    `two_way` is for formats that give an undirected edge from both ends, where that is no repeat.
    """

    def __init__(self, notes: list[str], name: str = "", *, two_way: bool = False) -> None:
        self.notes = notes
        self.name = name
        self.two_way = two_way
        self.directed = False
        self.nodes: dict[Hashable, Attributes] = {}
        self.names: dict[Hashable, Hashable] = {}  # where a node's name is not its id
        self._edges: dict[tuple[Hashable, Hashable], Attributes] = {}
        self._given_both_ways: set[tuple[Hashable, Hashable]] = set()
        self._repeats = 0
        self._first_repeat: tuple[Hashable, Hashable] | None = None
        self._weights_differ = False

    def add_node(self, node: Hashable) -> Attributes:
        """The node's attributes. It is added if it is new."""
        return self.nodes.setdefault(node, {})

    def add_numbered_nodes(self, first: int, count: int) -> None:
        self.nodes.update((node, {}) for node in range(first, first + count))

    def declare_node(self, node: Hashable, attributes: Attributes, place: int | str) -> None:
        if node in self.nodes:
            raise error_at(place, f"a second node has the id {show(node)}. Give each node its own.")
        self.nodes[node] = attributes

    def add_declared_edge(self, u: Hashable, v: Hashable, attributes: Attributes, place: int | str) -> None:
        """An edge whose ends must have been declared."""
        for end in (u, v):
            if end is None:
                raise error_at(place, "this edge lacks its source or its target. Give it both.")
            if end not in self.nodes:
                raise error_at(
                    place, f"an edge ends at {show(end)}, which is not a node. Add it or correct the edge."
                )
        self.normalise_weight(attributes, place)
        self.add_edge(u, v, attributes)

    def add_edge(self, u: Hashable, v: Hashable, attributes: Attributes | None = None) -> None:
        attributes = {} if attributes is None else attributes
        key = (v, u) if (v, u) in self._edges else (u, v)
        known = self._edges.setdefault(key, attributes)
        if known is attributes:
            self.add_node(u)
            self.add_node(v)
            return
        self._weights_differ |= known.get("weight") != attributes.get("weight")
        if self.two_way and key != (u, v) and key not in self._given_both_ways:
            self._given_both_ways.add(key)
        else:
            self._repeats += 1
            self._first_repeat = self._first_repeat or (u, v)

    def one_way_edges(self) -> list[tuple[Hashable, Hashable]]:
        return [(u, v) for u, v in self._edges if u != v and (u, v) not in self._given_both_ways]

    def name_by(self, *attributes: str) -> None:
        """Call the nodes by the first of these attributes that any has, if that tells them all apart."""
        for attribute in attributes:
            labels = {node: data.get(attribute) for node, data in self.nodes.items()}
            names = {
                node: normalised(str(label)) for node, label in labels.items() if label not in (None, "")
            }
            if not names:
                continue
            [(commonest, count)] = Counter(names.get(node, str(node)) for node in self.nodes).most_common(1)
            if count == 1:
                self.names.update(names)
                return
            self.notes.append(
                f"Several nodes are called {show(commonest)}, so nodes go by their ids and keep that text "
                f'in the attribute "{attribute}".'
            )

    def build(self) -> nx.Graph:
        self._normalise_positions()
        graph = nx.Graph(name=self.name) if self.name else nx.Graph()
        name = self.names.get
        graph.add_nodes_from((name(node, node), data) for node, data in self.nodes.items())
        graph.add_edges_from((name(u, u), name(v, v), data) for (u, v), data in self._edges.items())
        if self.directed and self._edges:
            self.notes.append("The edges have directions, which were dropped.")
        if self._first_repeat:
            u, v = (show(name(end, end)) for end in self._first_repeat)
            self.notes.append(
                f"Merged {counted(self._repeats, 'repeated edge')}, the first between {u} and {v}."
            )
        if self._weights_differ:
            self.notes.append("An edge that is given twice with different weights keeps the first.")
        return graph

    def build_from_lists(self) -> nx.Graph:
        """Lists of neighbours give each edge from both ends or from one. A mixture may be a slip."""
        if self._given_both_ways and (odd := self.one_way_edges()):
            u, v = map(show, odd[0])
            self.notes.append(
                f"{u} lists {v}, but {v} does not list {u}. Every such pair was read as an edge."
            )
        return self.build()

    def normalise_weight(self, attributes: Attributes, place: int | str) -> None:
        """Make "weight" a number, under whichever usual name the file has it."""
        for key in ("weight", "Weight", "value"):
            given = attributes.get(key)
            weight = parse_number(given.strip()) if isinstance(given, str) else given
            if type(weight) is int or (type(weight) is float and math.isfinite(weight)):
                attributes["weight"] = weight
                return
            if key == "weight" and key in attributes:
                del attributes[key]
                where = f"line {place}" if isinstance(place, int) else place.lower()
                self.notes.append(f"The weight {show(given)} ({where}) is not a number, and was left out.")

    def _normalise_positions(self) -> None:
        """Leave "pos" a pair of floats or absent, since every drawing trusts it."""
        placed = []
        for data in self.nodes.values():
            if "pos" in data:
                given = data.pop("pos")
                position = parse_position(given)
                if position is None and given is not None:
                    data["pos_text"] = given
            else:
                position = parse_position((data["x"], data.get("y"))) if "x" in data else None
            if position:
                placed.append((data, position))
        # Writers that have no layout put every node at the origin.
        if len(self.nodes) == 1 or len({position for _, position in placed}) > 1 or len(placed) == 1:
            for data, position in placed:
                data["pos"] = position
