"""JSON: node-link data as networkx, D3, Cytoscape and others write it, or a map from nodes to neighbours."""

from collections.abc import Hashable
from typing import Any

from qwviz.formats.parsing.builder import Attributes, GraphBuilder, normalised, parse_position
from qwviz.formats.parsing.limits import check_graph_count
from qwviz.formats.parsing.literals import load
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.syntax import ESCAPED_STRING, GAP
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables.ambiguity import check_not_neighbours
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written

_KEY = rf"(?:{ESCAPED_STRING}|'[^']*+'|\w++)"
# An object, a list of objects, or a list of Python tuples with dictionaries. Plain lists are tables.
OPENING = rf"{GAP}(?:\{{\s*+(?:\}}|{_KEY}\s*+:)|\[\s*+(?:[{{\]]|[\[(][^\])]{{0,1000}}?\{{))"
_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]
_LINKS = ("links", "edges")


def read(text: str, notes: list[str]) -> list[Written]:
    data = load(text)
    if isinstance(data, dict) and isinstance(data.get("graphs"), list):
        data = data["graphs"]
    elif not isinstance(data, list) or not all(isinstance(item, dict) and "nodes" in item for item in data):
        data = [data]
    check_graph_count(len(data))
    return [_graph(item, notes) for item in data]


def _graph(data: Any, notes: list[str]) -> Written:
    if isinstance(data, list):
        if all(isinstance(item, list) for item in data):
            check_not_neighbours(data)
        data = (
            {"elements": data}
            if any(isinstance(item, dict) and "data" in item for item in data)
            else {"edges": data}
        )
    if not isinstance(data, dict):
        raise InputError('This JSON is not a graph. Give an object with "nodes" and "links".')
    for wrapper in ("graph", "elements"):
        inner = data.get(wrapper)
        if wrapper == "elements" and isinstance(inner, list):
            items = [_flat(item) for item in inner if isinstance(item, dict)]
            inner = {"nodes": [], "edges": []}
            for item in items:
                inner["edges" if "source" in item else "nodes"].append(item)
        if "nodes" not in data and isinstance(inner, dict) and "nodes" in inner:
            data = {**data, **inner}
    if not any(key in data for key in ("nodes", *_LINKS)):
        return _neighbour_map(data, notes)
    about = {**_flat(data), **(data["graph"] if isinstance(data.get("graph"), dict) else {})}
    name = about.get("name") or about.get("label")
    builder = GraphBuilder(notes, name if isinstance(name, str) else "", two_way="adjacency" in data)
    builder.directed = about["directed"] if isinstance(about.get("directed"), bool) else None
    nodes, links = _nodes(data), _links(data)
    if nodes is None:
        for u, v, _, place in links:
            builder.add_node(_name(u, place))
            builder.add_node(_name(v, place))
        ends = {str(node): node for node in builder.nodes}
    else:
        ends = _declare(nodes, [end for link in links for end in link[:2]], builder)
    for u, v, attributes, place in links:
        source, target = (_end(end, ends, place) for end in (u, v))
        builder.add_declared_edge(source, target, attributes, place)
    return builder.build()


def _flat(item: dict[Any, Any]) -> Attributes:
    """Cytoscape, graphology and the JSON Graph Format keep an item's attributes one level down."""
    flat = {str(key): value for key, value in item.items()}
    for key in ("data", "attributes", "metadata"):
        if isinstance(flat.get(key), dict):
            flat = {str(inner): value for inner, value in flat.pop(key).items()} | flat
    return flat


def _name(value: Any, place: str) -> Hashable:
    if isinstance(value, dict) and ("id" in value or "name" in value):  # D3 puts the node in place of its id
        value = value.get("id", value.get("name"))
    if isinstance(value, list | tuple):  # a tuple, such as a node of a grid
        return str(tuple(value))
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise error_at(place, f"{show(value)} cannot name a node. Use text or a number.")
    return value if isinstance(value, int) else normalised(str(value))


def _end(value: Any, ends: dict[str, Hashable], place: str) -> Hashable:
    spelling = str(_name(value, place))
    if spelling not in ends and isinstance(value, float):  # pandas turns whole numbers into floats
        spelling = spelling.removesuffix(".0")
    return ends.get(spelling, spelling)


def _nodes(data: dict[str, Any]) -> list[Attributes] | None:
    nodes = data.get("nodes", data.get("vertices"))
    if isinstance(nodes, dict):
        return [(_flat(item) if isinstance(item, dict) else {}) | {"id": key} for key, item in nodes.items()]
    if nodes is not None and not isinstance(nodes, list):
        raise InputError(f'"nodes" is {show(nodes)}. Make it a list of the nodes.')
    return (
        None if nodes is None else [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    )


def _links(data: dict[str, Any]) -> list[tuple[Any, Any, Attributes, str]]:
    if "adjacency" in data:
        nodes, lists = _nodes(data) or [], data["adjacency"]
        if not isinstance(lists, list) or [type(each) for each in lists] != [list] * len(nodes):
            raise InputError('"adjacency" must hold one list of neighbours for each node. Export it again.')
        items = [
            [
                node.get("id"),
                other,
                {k: v for k, v in other.items() if k != "id"} if isinstance(other, dict) else {},
            ]
            for node, others in zip(nodes, lists, strict=True)
            for other in others
        ]
    else:
        given = [data[key] for key in _LINKS if key in data]
        if not given or not all(isinstance(each, list) for each in given):
            raise InputError('This JSON has no list of "links" or "edges". Add one, even if it is empty.')
        items = [item for each in given for item in each]
    return [_link(item, f"Link {place}") for place, item in enumerate(items, 1)]


def _link(item: Any, place: str) -> tuple[Any, Any, Attributes, str]:
    if isinstance(item, list | tuple) and len(item) in (2, 3):
        extra = item[2] if len(item) == 3 else {}
        return item[0], item[1], _flat(extra) if isinstance(extra, dict) else {"weight": extra}, place
    flat = _flat(item) if isinstance(item, dict) else {}
    keys = {key.lower(): key for key in flat}
    for source, target in _ENDS:
        if source in keys and target in keys:
            return flat.pop(keys[source]), flat.pop(keys[target]), flat, place
    raise error_at(place, f'{show(item)} is not an edge. Give it a "source" and a "target".')


def _declare(nodes: list[Attributes], ends: list[Any], builder: GraphBuilder) -> dict[str, Hashable]:
    """Add the nodes, and return the node for each way that a link may spell its end."""
    key = next((key for key in ("id", "key", "Id", "ID") if any(key in node for node in nodes)), None)
    spelt = {str(_end(end, {}, "A link")) for end in ends}
    positions = all(is_whole(end) and int(end) < len(nodes) for end in spelt)
    numeric = all(not isinstance(end, str) for end in ends)
    if key is None and not (positions and numeric):
        key = next((key for key in ("name", "label") if all(key in node for node in nodes)), None)
    for index, node in enumerate(nodes):
        place = f"Node {index + 1}"
        if key and key not in node:
            raise error_at(place, f'it has no "{key}", as the others do. Give it one.')
        screen = node["position"] if isinstance(node.get("position"), dict) else node
        if "pos" not in node and (
            position := parse_position((screen.get("x"), screen.get("y")), y_down=True)
        ):
            node["pos"] = position
        builder.declare_node(_name(node.pop(key), place) if key else index, node, place)
    if key is None:
        builder.name_by("name", "label")
    by_id = {str(node): node for node in builder.nodes}
    if len(by_id) < len(builder.nodes):
        raise InputError('Two nodes have ids that differ only by quotes, like 1 and "1". Rename one.')
    if spelt <= by_id.keys() or not positions:
        return by_id
    if any(is_whole(name) for name in by_id):
        if key in ("name", "label") or min(spelt, key=int) == "0":
            builder.notes.append(
                "The links do not match the nodes' ids, so they were read as positions from 0."
            )
        else:
            return by_id
    return {str(index): node for index, node in enumerate(builder.nodes)}


def _neighbour_map(data: dict[Any, Any], notes: list[str]) -> Written:
    if not data or not all(isinstance(others, list | tuple | set | dict) for others in data.values()):
        raise InputError('This JSON is not a graph. Give "nodes" and "links", or each node\'s neighbours.')
    builder = GraphBuilder(notes, two_way=True)
    # JSON's keys are always text, so a neighbour 1 is the node "1".
    names = {str(name): name for name in (_name(key, "A key") for key in data)}
    for name in names.values():
        builder.add_node(name)
    for key, others in data.items():
        place = f"Node {show(key)}"
        for other in sorted(others, key=str) if isinstance(others, set) else others:
            if isinstance(other, list | tuple) and _name(other, place) not in names:
                raise error_at(
                    place, f"{show(other)} is not a neighbour's name. Write weights as {{name: weight}}."
                )
            extra = others[other] if isinstance(others, dict) else {}
            name = _name(other, place)
            builder.add_node(v := names.setdefault(str(name), name))
            attributes = _flat(extra) if isinstance(extra, dict) else {"weight": extra}
            builder.add_declared_edge(names[str(_name(key, place))], v, attributes, place)
    return builder.build_from_lists()
