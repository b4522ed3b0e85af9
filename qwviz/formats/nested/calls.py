"""Calls that make or show a graph: Mathematica's Graph[...], MATLAB's graph(...) and networkx's views."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from qwviz.formats.nested import arrays, sets
from qwviz.formats.nested.links import Context, Found, is_flat, is_sequence
from qwviz.formats.parsing.brackets import Braces, Call, Joined, as_set
from qwviz.formats.parsing.numbers import require_node_count
from qwviz.graphs.errors import InputError

_VIEWS = [f"{multi}Edge{data}View" for multi in ("", "Multi") for data in ("", "Data")]
# The calls, and whether each gives its edges a direction.
DIRECTED: dict[str, bool | None] = {
    **dict.fromkeys([*_VIEWS, "MultiGraph", "graph", "SimpleGraph", "UndirectedGraph"], False),
    **dict.fromkeys([way + view for way in ("In", "Out") for view in _VIEWS], True),
    **dict.fromkeys(["DiGraph", "MultiDiGraph", "digraph", "SimpleDiGraph"], True),
    **dict.fromkeys(["Graph", "GraphPlot", "AdjacencyGraph", "WeightedAdjacencyGraph", "from_edgelist"]),
    **dict.fromkeys(["AdjacencyView", "MultiAdjacencyView", "from_numpy_array", "from_dict_of_lists"]),
}


def read(call: Call, context: Context, read_value: Callable[[Any, Context], Found]) -> Found:
    """The arguments are perhaps the nodes, then the edges in any form that `read_value` takes."""
    arguments, options = _sorted_out(call)
    directed = options.get("directed", options.get("DirectedEdges", DIRECTED[call.name]))
    context = replace(context, directed=directed if isinstance(directed, bool) else None)
    if call.name in ("graph", "digraph") and len(arguments) > 1 and all(map(is_flat, arguments)):
        return arrays.read_index(arguments, context)
    if len(arguments) == 1 and not is_sequence(arguments[0]):
        return read_value(arguments[0], context)
    if len(arguments) not in (1, 2) or not all(map(is_sequence, arguments)):
        raise InputError(f"{call.name} should hold the edges, or the nodes and then the edges. Correct it.")
    nodes, edges = arguments if len(arguments) == 2 else (None, arguments[0])
    if call.name.endswith("AdjacencyGraph") and all(map(is_flat, edges)):
        return arrays.named_matrix(edges, nodes or range(1, len(edges) + 1), context)
    if edges and all(isinstance(edge, Joined) for edge in edges):
        return sets.read(nodes, _with_options(edges, options, context), context)
    if nodes is not None:
        return sets.read(nodes, edges, context)
    if call.name.endswith(("View", "edgelist", "array")):
        context = context.told("matrix" if call.name.endswith("array") else "edgelist")
    return read_value(edges, context)


def numbered(count: int) -> range:
    return range(require_node_count(str(count), 1))


def _sorted_out(call: Call) -> tuple[list[Any], dict[Any, Any]]:
    """The nodes and edges, and the options. Mathematica writes those as rules, and perhaps in a list."""
    given = call.arguments
    given = given[:2] + given[2] if len(given) == 3 and isinstance(given[2], Braces) else given
    options = call.options | {str(rule.left): rule.right for rule in given if isinstance(rule, Joined)}
    arguments = [as_set(argument) for argument in given if not isinstance(argument, Joined)]
    arguments += [options["edges"]] if "edges" in options else []
    count = arguments[0] if len(arguments) == 2 else options.get("n")  # igraph's
    return [[*numbered(count)], arguments[-1]] if arguments and type(count) is int else arguments, options


def _with_options(edges: list[Joined], options: dict[Any, Any], context: Context) -> list[Any]:
    weights = options.get("EdgeWeight", [None] * len(edges))
    if not is_flat(weights) or len(weights) != len(edges):
        raise InputError("EdgeWeight should list one number for each edge, in their order. Write it so.")
    return [
        (replace(edge, arrow=edge.arrow and context.directed is not False), {"weight": weight})
        for edge, weight in zip(edges, weights, strict=True)
    ]
