"""A set of nodes and a set of edges, as textbooks and Mathematica give them."""

import re
from collections.abc import Container, Sequence
from typing import Any

from qwviz.formats.nested import arrays
from qwviz.formats.nested.links import Context, Found, from_links, is_flat, is_sequence, is_single, read_links
from qwviz.formats.parsing.brackets import Braces, as_set
from qwviz.formats.parsing.text import error_at, show

_BETWEEN_ENDS = re.compile(r"[-–\s]")
_SHORT_NAMES = re.compile(r"([^\W\d_](?:_?\d++|[₀-₉]++)?['′]?)" * 2 + r"|(\d)(\d)")
_LONGEST_PAIR = 200


def read(nodes: Sequence[Any] | None, edges: Sequence[Any], context: Context) -> Found:
    names = None if nodes is None else _declared(nodes, context)
    if nodes and _is_matrix(edges, len(nodes), names or ()):
        return arrays.named_matrix(edges, nodes, context)
    items = [_ends(item, names, f"Edge {count}") for count, item in enumerate(edges, 1)]
    links = [
        link._replace(arrow=False) if isinstance(item, Braces) and context.directed is None else link
        for link, item in zip(read_links(items), items, strict=True)
    ]
    if names is None:
        return Found("edgelist", from_links(links, context))
    builder = context.builder()
    for name, attributes in names.values():
        builder.add_node(name).update(attributes)
    for source, target, attributes, place, arrow in links:
        u, v = (
            names.get(end, (end,))[0] for end in (str(context.name(end, place)) for end in (source, target))
        )
        builder.add_declared_edge(u, v, attributes, place.replace("Link", "Edge"), arrow)
    return Found("edgelist", builder.build())


def is_pair(value: Any) -> bool:
    """Whether this is (V, E), and not two edges or two rows."""
    if not is_sequence(value) or len(value) != 2:
        return False
    nodes, edges = value[0], as_set(value[1]) if isinstance(value[0], Braces) else value[1]
    if not is_sequence(nodes) or not is_sequence(edges):
        return False
    if not isinstance(value, tuple):
        return is_flat(nodes) and bool(nodes) and bool(edges) and all(map(is_sequence, edges))
    if isinstance(nodes, tuple) or isinstance(edges, tuple) or not nodes:
        return False
    if not is_flat(edges) or not edges:
        return True
    names = set(map(str, nodes))
    return isinstance(nodes, Braces) and all(
        str(item) not in names and _cuts(str(item), names) for item in edges
    )


def _declared(nodes: Sequence[Any], context: Context) -> dict[str, tuple[Any, dict[str, Any]]]:
    names = {}
    for count, node in enumerate(nodes, 1):
        with_data = isinstance(node, tuple) and len(node) == 2 and isinstance(node[1], dict)
        name = context.name(node[0] if with_data else node, f"Node {count}")
        names[str(name)] = name, {str(key): value for key, value in node[1].items()} if with_data else {}
    return names


def _is_matrix(rows: Sequence[Any], size: int, names: Container[str]) -> bool:
    if len(rows) != size or not all(is_flat(row) and len(row) == size for row in rows):
        return False
    may_be_edges = size in (2, 3) and all(str(end) in names for row in rows for end in row[:2])
    binary = (
        size == 3 and {value for row in rows for value in row} <= {0, 1} and not isinstance(rows[0], tuple)
    )
    return size > 1 and arrays.is_numeric(rows) and (binary or not may_be_edges)


def _ends(item: Any, names: Container[str] | None, place: str) -> Any:
    """The edge as a pair: {a} is a loop, ({a, b}, 3) has a weight, and "ab" joins a and b."""
    if isinstance(item, Braces) and len(item) == 1:
        return Braces(item * 2)
    if isinstance(item, Braces) and len(item) > 2 and names and str(item[2]) in names:
        raise error_at(place, "a hyperedge is not an edge between two nodes. Replace it with edges.")
    if is_sequence(item) and len(item) == 2 and isinstance(item[0], Braces) and is_single(item[1]):
        return (
            Braces([*item[0], item[1]])
            if len(item[0]) == 2 and str(tuple(item[0])) not in (names or ())
            else item
        )
    if not is_single(item):
        return item
    cuts = _cuts(str(item), names)
    if len(cuts) != 1:
        trouble = "could join more than one pair of nodes" if cuts else "does not name two nodes"
        raise error_at(place, f"{show(item)} {trouble}. Write an edge as {{a, b}}.")
    return cuts[0]


def _cuts(word: str, names: Container[str] | None) -> list[tuple[str, str]]:
    """Each way to cut a word into two nodes."""
    word = word[:_LONGEST_PAIR]
    parted = [(word[: found.start()], word[found.end() :]) for found in _BETWEEN_ENDS.finditer(word)]
    if names is None:
        short = _SHORT_NAMES.fullmatch(word)
        return (
            [(short[1] or short[3], short[2] or short[4])] if short else [cut for cut in parted if all(cut)]
        )
    cuts = parted + [(word[:place], word[place:]) for place in range(1, len(word))]
    return [(u, v) for u, v in cuts if u in names and v in names]
