"""Tell from a value's shape which graph it stands for, whichever notation it came in."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from qwviz.formats.nested import arrays, calls, frames, neighbours, nodelink, sets
from qwviz.formats.nested.links import (
    Context,
    Found,
    end_keys,
    from_links,
    is_flat,
    is_sequence,
    is_single,
    number,
    read_links,
)
from qwviz.formats.parsing.brackets import Braces, Call, Joined, as_set, frozen
from qwviz.formats.parsing.limits import check_graph_count
from qwviz.formats.parsing.text import show
from qwviz.graphs.errors import InputError

_GRAPH_NAME = re.compile(r"(?i:graph[ _]?\w{0,6})|[GHgh]_?\d?")
_MATRIX_NAME = re.compile(r"(?i)adj(?:acency)?[ _]?matrix|matrix")


def graphs(value: Any, context: Context) -> list[Found]:
    if isinstance(value, dict) and isinstance(value.get("graphs"), list):
        check_graph_count(len(value["graphs"]))
        return [graph(item, context) for item in value["graphs"]]
    if isinstance(value, dict) and value and all(_is_named_graph(*item) for item in value.items()):
        check_graph_count(len(value))
        return [named(str(name), graph(item, context)) for name, item in value.items()]
    if is_sequence(value) and _are_graphs(value):
        check_graph_count(len(value))
        return [graph(item, context) for item in value]
    return [graph(value, context)]


def named(name: str, found: Found) -> Found:
    found.graph.plain.name = found.graph.plain.name or name
    return found


def is_whole_graph(value: Any) -> bool:
    """As opposed to a row, an edge or a record."""
    if isinstance(value, dict):
        lists = bool(value) and all(isinstance(each, list | dict) for each in value.values())
        return "nodes" in value or (lists and not _is_record(value))
    if isinstance(value, Call):
        return value.name in calls.DIRECTED
    if isinstance(value, tuple) and len(value) == 2 and is_flat(value[0]) and isinstance(value[1], dict):
        return isinstance(value[0], Braces)  # ({a, b}, {}) and not a node with its neighbours
    return is_sequence(value) and bool(value) and not any(map(is_single, value))


def _are_graphs(items: Sequence[Any]) -> bool:
    if not all(map(is_whole_graph, items)) or sets.is_pair(items) or _is_node_link_pair(items):
        return False
    return not items or not (all(map(_is_edge, items)) or _have_tuples_in_columns(items))


def _have_tuples_in_columns(items: Sequence[Any]) -> bool:
    """Whether such as {"0": [0, 0], "1": [0, 1]} are a table's records, and not maps to neighbours."""
    if not all(
        isinstance(item, dict) and item.keys() == items[0].keys() and len(item) == 2 for item in items
    ):
        return False
    values = [value for item in items for value in item.values()]
    alike = all(is_flat(value) and len(value) == len(values[0]) > 1 for value in values)
    return alike and not all(map(neighbours.are_mutual, items))


def _is_record(value: dict[Any, Any]) -> bool:
    return ("data" in value and "columns" not in value) or {"source", "target"} <= value.keys()


def _is_named_graph(name: Any, value: Any) -> bool:
    if isinstance(value, dict):
        return isinstance(value.get("nodes"), list) and name not in ("graph", "elements")
    return bool(_GRAPH_NAME.fullmatch(str(name))) and is_whole_graph(value)


def _is_edge(value: Any) -> bool:
    """Between nodes that are tuples. Python prints a list of edges in square brackets instead."""
    if not is_sequence(value) or len(value) < 2 or (isinstance(value, list) and type(value[0]) is tuple):
        return False
    is_end = is_flat if isinstance(value, list) else is_sequence
    return all(map(is_end, value[:2])) and all(
        isinstance(rest, dict) or is_single(rest) for rest in value[2:]
    )


def _is_node_link_pair(value: Any) -> bool:
    """igraph's to_dict_list gives the nodes' objects, and then the edges'."""
    return (
        len(value) == 2
        and all(isinstance(part, list) and all(isinstance(item, dict) for item in part) for part in value)
        and bool(value[0])
        and "source" not in value[0][0]
        and all("source" in item for item in value[1])
    )


def graph(value: Any, context: Context) -> Found:
    if isinstance(value, Call) and value.name in calls.DIRECTED:
        return calls.read(value, context, graph)
    if isinstance(value, dict):
        return _from_object(value, context)
    if not is_sequence(value) or not value:
        what = "Empty brackets are" if is_sequence(value) else f"{show(getattr(value, 'name', value))} is"
        raise InputError(f'{what} not a graph. Give a list of edges, a matrix, or "nodes" and "links".')
    if _is_node_link_pair(value):
        return Found("json", nodelink.read({"nodes": value[0], "links": value[1]}, context))
    if sets.is_pair(value):
        return sets.read(value[0], as_set(value[1]), context)
    return _from_list(value, context)


def _from_object(data: dict[Any, Any], context: Context) -> Found:
    if found := _without_nodes(data, context):
        return found
    if nodelink.is_node_link(data):
        matrices = [
            rows for key, rows in data.items() if _MATRIX_NAME.fullmatch(str(key)) or key == "adjacency"
        ]
        if matrices and nodelink.has_matrix(data, matrices[0]):
            return arrays.named_matrix(matrices[0], nodelink.node_names(data), context)
        return Found("json", nodelink.read(data, context))
    if all(map(is_single, data.values())) and end_keys(list(data)):  # JSON Lines with one line
        return frames.from_records([data], context)
    if found := frames.find(data, context):
        return found
    paired = all(isinstance(key, tuple) and len(key) in (2, 3) for key in data)
    if data and paired and all(map(_is_edge_data, data.values())):
        return _keyed_by_edges(data, context)
    return Found("json", neighbours.read(data, context))


def _keyed_by_edges(data: dict[Any, Any], context: Context) -> Found:
    """As dict(G.edges) gives them."""
    if all(extra == {} for extra in data.values()):
        raise InputError(
            "These keys could be edges, or nodes without neighbours. Write edges in a list, such as "
            "[(0, 1), (1, 2)], and a node without neighbours as (0, 1): []."
        )
    return Found("json", from_links(read_links([(*key, data[key]) for key in data]), context))


def _is_edge_data(extra: Any) -> bool:
    if isinstance(extra, dict):
        return all(isinstance(key, str) and not isinstance(extra[key], dict) for key in extra)
    return is_single(extra)


def _without_nodes(data: dict[Any, Any], context: Context) -> Found | None:
    """An object whose keys say what it holds, and that has no list of "nodes"."""
    if {"V", "E"} == data.keys() and all(map(is_sequence, data.values())) and not is_flat(data["E"]):
        return sets.read(data["V"], data["E"], context)
    if "nodes" in data or "vertices" in data:
        return None
    if isinstance(data.get("directed"), bool):
        context = replace(context, directed=data["directed"])
    for key, rows in data.items():
        if is_sequence(rows) and rows and all(map(is_flat, rows)):
            if key == "edge_index":
                return edge_index(rows, data.get("num_nodes"), context)
            if _MATRIX_NAME.fullmatch(str(key)) or key == "adjacency":
                names = data.get("labels", data.get("names", ""))
                return (
                    arrays.named_matrix(rows, names, context)
                    if is_flat(names)
                    else arrays.read(rows, context)
                )
    return None


def edge_index(rows: Any, count: Any, context: Context) -> Found:
    if not is_sequence(rows) or not all(map(is_flat, rows)):
        raise InputError("An edge index has a row of sources and one of as many targets. Correct it.")
    # PyTorch Geometric's own examples list pairs, and transpose them.
    found = (
        arrays.read_index(rows, context) if len(rows) == 2 else arrays.read(rows, context.told("edgelist"))
    )
    if type(count) is int:
        found.graph.plain.add_nodes_from(context.name(node, "") for node in calls.numbered(count))
    return found


def _from_list(items: Sequence[Any], context: Context) -> Found:
    if all(isinstance(item, dict) for item in items):
        if any(isinstance(item.get("data"), dict) for item in items):
            return Found("json", nodelink.read({"elements": items}, context))
        return frames.from_records(items, context)
    if is_flat(items):
        return _from_words(items, context)
    if all(map(is_flat, items)):
        return arrays.read(items, context)
    pairs = [(item.left, item.right) if isinstance(item, Joined) and item.arrow else item for item in items]
    if _are_entries(pairs) and len(entries := {frozen(key): value for key, value in pairs}) == len(pairs):
        if all(isinstance(value, dict) for value in entries.values()):
            _check_not_node_data(entries)
        return _from_object(entries, context)
    links = read_links([(item, None) if is_single(item) else item for item in items])
    return Found("edgelist", from_links(links, context))


def _check_not_node_data(entries: dict[Any, dict[Any, Any]]) -> None:
    """G.adjacency() lists every node. G.nodes(data=True) looks the same, with attributes for neighbours."""
    inner = {str(key) for value in entries.values() for key in value}
    if inner and all(map(is_single, entries)) and inner.isdisjoint(map(str, entries)):
        raise InputError(
            f"These are nodes with attributes such as {show(min(inner))}. Give the edges instead."
        )


def _are_entries(pairs: Sequence[Any]) -> bool:
    """Whether these are a dictionary's items: a node and its neighbours, or an edge and its weight."""
    if not all(
        is_sequence(pair) and len(pair) == 2 and (is_single(pair[0]) or is_flat(pair[0])) for pair in pairs
    ):
        return False
    return (
        all(isinstance(value, dict) for _, value in pairs)
        or all(isinstance(value, list) and not isinstance(key, list) for key, value in pairs)
        or all(is_sequence(key) and len(key) == 2 and number(value) is not None for key, value in pairs)
    )


def _from_words(words: Sequence[Any], context: Context) -> Found:
    """Brackets without any inside them: one edge, or such as {a-b, b-c} and [0 1, 1 2]."""
    rows = [str(word).split() for word in words]
    if all(len(row) > 1 and arrays.is_numeric([row]) for row in rows):
        return arrays.read(rows, context)
    if all(isinstance(word, str) and re.search(r"\w[-– ]\w", word) for word in words) and (
        len(words) != 2 or isinstance(words, Braces)
    ):
        return sets.read(None, words, context)
    if len(words) == 2 or (len(words) == 3 and isinstance(words, tuple)) or context.key != "csv":
        return arrays.read([words], context)
    raise InputError(
        f"{show(', '.join(map(str, words[:20])))} could be nodes or a row of a matrix, and shows no edges. "
        "Write edges as [(a, b), (b, c)], or as V = {a, b, c} and E = {ab, bc}."
    )
