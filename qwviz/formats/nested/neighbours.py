"""A map from each node to its neighbours, as networkx's and igraph's dictionaries are."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from qwviz.formats.nested.links import Context, edge_attributes, is_sequence, node_name, number
from qwviz.formats.parsing.builder import Attributes
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import error_at, show
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written


def are_mutual(lists: Mapping[Any, Any]) -> bool:
    arcs = Counter((str(node), str(other)) for node, others in lists.items() for other in others)
    return all(arcs[v, u] == count for (u, v), count in arcs.items())


def read(lists: Mapping[Any, Any], context: Context) -> Written:
    if not lists or not all(isinstance(others, list | tuple | dict) for others in lists.values()):
        raise InputError('This is not a graph. Give "nodes" and "links", or each node\'s neighbours.')
    builder = context.builder(two_way=True)
    # JSON's keys are always text, so a neighbour 1 is the node "1".
    names = {str(name): name for name in (context.name(key, "A key") for key in lists)}
    _check_not_attributes(lists, names)
    for name in names.values():
        builder.add_node(name)
    for key, others in lists.items():
        place = f"Node {show(key)}"
        u = names[str(node_name(key, place))]
        for other in others:
            name = context.name(other, place)
            if is_sequence(other) and name not in names and not isinstance(key, tuple):
                raise error_at(
                    place, f"{show(other)} is not a neighbour's name. Write weights as {{name: weight}}."
                )
            builder.add_node(v := names.setdefault(str(name), name))
            for attributes in _edges(others[other]) if isinstance(others, dict) else [_beside_name(other)]:
                builder.add_declared_edge(u, v, attributes, place)
    return builder.build_from_lists()


def _beside_name(other: Any) -> Attributes:
    """The rest of {"id": "b", "weight": 2}."""
    rest = {key: other[key] for key in other if key not in ("id", "name")} if isinstance(other, dict) else {}
    return edge_attributes(rest)


def _edges(extra: Any) -> Iterator[Attributes]:
    """A multigraph has a numbered dictionary for each of the edges to one neighbour."""
    if (
        isinstance(extra, dict)
        and extra
        and all(is_whole(str(key)) and type(extra[key]) is dict for key in extra)
    ):
        yield from map(edge_attributes, extra.values())
    else:
        yield edge_attributes(extra)


def _check_not_attributes(lists: Mapping[Any, Any], names: Mapping[str, Any]) -> None:
    """{"a": {"colour": "red"}, "b": {"colour": "blue"}} describes nodes, and "colour" is none."""
    first = next(iter(lists.values()))
    for key, value in first.items() if isinstance(first, dict) else ():
        worded = isinstance(value, str) and number(value) is None and len(lists) > 1
        if str(key) not in names and (
            is_sequence(value)
            or (worded and all(isinstance(each, dict) and key in each for each in lists.values()))
        ):
            raise InputError(
                f"{show(key)} holds {show(value)}, so it is an attribute and not a neighbour. Give "
                '"nodes" and "links", or each node\'s neighbours as {"a": ["b", "c"]}.'
            )
