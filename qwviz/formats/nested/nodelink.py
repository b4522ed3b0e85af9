"""Node-link data, as networkx, D3, Cytoscape, graphology and others write it."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any

from qwviz.formats.nested.links import (
    Context,
    Link,
    flattened,
    from_links,
    is_flat,
    is_sequence,
    node_name,
    read_links,
)
from qwviz.formats.parsing.builder import Attributes, GraphBuilder, parse_position
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import error_at, show
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written

_LINKS = ("links", "edges")
_IDS = ("id", "key", "Id", "ID")


def is_node_link(data: dict[Any, Any]) -> bool:
    return any(key in _unwrapped(data) for key in ("nodes", *_LINKS))


def has_matrix(data: dict[Any, Any], rows: Any) -> bool:
    """Whether `rows` are a matrix, where a list of neighbours for each node might stand too."""
    size = len(_nodes(data) or ())
    if any(key in data for key in _LINKS) or not is_sequence(rows) or len(rows) != size:
        return False
    return size > 0 and all(is_flat(row) and len(row) == size and str not in map(type, row) for row in rows)


def node_names(data: dict[Any, Any]) -> list[Any]:
    keys = (*_IDS, "name", "label")
    nodes = _nodes(data) or []
    return [next((node[key] for key in keys if key in node), place) for place, node in enumerate(nodes)]


def read(data: dict[Any, Any], context: Context) -> Written:
    data = _unwrapped(data)
    about = flattened(data)
    for key in ("graph", "options"):
        about |= data[key] if isinstance(data.get(key), dict) else {}
    name = about.get("name") or about.get("label")
    name = name if isinstance(name, str) else ""
    directed = about.get("directed", {"directed": True, "undirected": False}.get(str(about.get("type"))))
    if isinstance(directed, bool) or about.get("type") == "mixed":
        context = replace(context, directed=directed is not False)
    nodes, links = _nodes(data), _links(data)
    if nodes is None:
        return from_links(links, context, name)
    builder = context.builder(name, two_way="adjacency" in data)
    ends = _declare(nodes, [end for link in links for end in link[:2]], builder)
    for u, v, attributes, place, arrow in links:
        builder.add_declared_edge(_end(u, ends, place), _end(v, ends, place), attributes, place, arrow)
    return builder.build()


def _unwrapped(data: dict[Any, Any]) -> dict[Any, Any]:
    if "nodes" in data:
        return data
    if "id" in data and isinstance(data.get("children"), list):
        nodes = list(_descendants(data))
        links = [[node["id"], child.get("id")] for node in nodes for child in node.get("children", ())]
        nodes = [{key: value for key, value in node.items() if key != "children"} for node in nodes]
        return {"directed": True, "nodes": nodes, "links": links}
    if isinstance(data.get("elements"), list) and all(isinstance(item, dict) for item in data["elements"]):
        parts: dict[str, list[Attributes]] = {"nodes": [], "edges": []}
        for item in map(flattened, data["elements"]):
            parts["edges" if "source" in item else "nodes"].append(item)
        return data | parts
    wrapped = (data.get(key) for key in ("graph", "elements"))
    return data | next((inner for inner in wrapped if isinstance(inner, dict) and "nodes" in inner), {})


def _descendants(node: Any) -> Iterator[dict[Any, Any]]:
    """The nodes of networkx's tree_data."""
    if not isinstance(node, dict) or "id" not in node or not isinstance(node.get("children", []), list):
        raise InputError(f'{show(node)} is not a node of a tree. Give it an "id" and a list of "children".')
    yield node
    for child in node.get("children", ()):
        yield from _descendants(child)


def _end(value: Any, ends: dict[str, Hashable], place: str) -> Hashable:
    spelling = str(node_name(value, place))
    if spelling not in ends and isinstance(value, float):  # pandas turns whole numbers into floats
        spelling = spelling.removesuffix(".0")
    return ends.get(spelling, spelling)


def _nodes(data: dict[str, Any]) -> list[Attributes] | None:
    nodes = data.get("nodes", data.get("vertices"))
    if isinstance(nodes, dict):
        return [
            (flattened(item) if isinstance(item, dict) else {}) | {"id": key} for key, item in nodes.items()
        ]
    if nodes is not None and not is_sequence(nodes):
        raise InputError(f'"nodes" is {show(nodes)}. Make it a list of the nodes.')
    return (
        None
        if nodes is None
        else [flattened(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    )


def _links(data: dict[str, Any]) -> list[Link]:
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
        if not given or not all(map(is_sequence, given)):
            raise InputError('This JSON has no list of "links" or "edges". Add one, even if it is empty.')
        items = [item for each in given for item in each]
    return read_links(items)


def _declare(nodes: list[Attributes], ends: list[Any], builder: GraphBuilder) -> dict[str, Hashable]:
    """Add the nodes, and return the node for each way that a link may spell its end."""
    key = next((key for key in _IDS if any(key in node for node in nodes)), None)
    spelt = {str(_end(end, {}, "A link")) for end in ends}
    positions = all(is_whole(end) and int(end) < len(nodes) for end in spelt)
    numeric = all(not isinstance(end, str) for end in ends)
    if key is None and not (positions and numeric):
        key = next((key for key in ("name", "label") if all(key in node for node in nodes)), None)
    for index, node in enumerate(nodes):
        place = f"Node {index + 1}"
        if key and key not in node:
            raise error_at(place, f'it has no "{key}", as the others do. Give it one.')
        for text in ("name", "label") if key is None else ():
            if isinstance(node.get(text), str):
                node[text] = node_name(node[text], place)
        screen = node["position"] if isinstance(node.get("position"), dict) else node
        if "pos" not in node and (
            position := parse_position((screen.get("x"), screen.get("y")), y_down=True)
        ):
            node["pos"] = position
        builder.declare_node(node_name(node.pop(key), place) if key else index, node, place)
    if key is None:
        builder.name_by("name", "label")
        if 0 < len(builder.names) < len(nodes):
            nameless = next(node for node in builder.nodes if node not in builder.names)
            builder.notes.append(f"A node without a name goes by its position, such as {nameless}.")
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
