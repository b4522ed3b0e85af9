"""Show what a graph file holds, and what had to be changed to read it.

examples:
  qwviz info friends.csv
  qwviz info molecules.sdf --json
  qwviz info numbers.txt --format matrix

formats:
  edgelist, edgelist-header, edgelist-counts, edgelist-numbered, edge-index,
  pairs, konect, adjlist, multiline, lgl, matrix, csv, several, graph6, sparse6,
  digraph6, gml, graphml, gexf, pajek, dimacs, mtx, dot, mermaid, json, mol, sdf, smiles
"""

import argparse
import json
import warnings
from itertools import islice
from typing import TYPE_CHECKING, Any

from qwviz.graphs.errors import InputWarning

if TYPE_CHECKING:
    import networkx as nx

_NAMES_SHOWN = 8
_DETAILED_GRAPHS = 4


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph file")
    parser.add_argument("--format", help="the file's format, where its content does not settle it")
    parser.add_argument("--json", action="store_true", help="print a list with one object for each graph")


def run(arguments: argparse.Namespace) -> int:
    from qwviz.formats import FORMATS, read_file
    from qwviz.wording import counted

    reading = read_file(arguments.file, arguments.format)
    for note in reading.notes:
        warnings.warn(note, InputWarning, stacklevel=1)
    summaries = [_summary(graph) for graph in reading.graphs]
    if arguments.json:
        print(
            json.dumps(
                [each | {"format": reading.format, "notes": reading.notes} for each in summaries], indent=2
            )
        )
        return 0
    print(f"Format: {FORMATS[reading.format]}")
    for place, (graph, summary) in enumerate(zip(reading.graphs, summaries, strict=True), 1):
        title = "Graph" if len(summaries) == 1 else f"Graph {place}"
        name = f" {graph.name!r}" if graph.name else ""
        loops = f" (including {counted(summary['self_loops'], 'self-loop')})" if summary["self_loops"] else ""
        print(
            f"{title}{name}: {counted(summary['nodes'], 'node')}, {counted(summary['edges'], 'edge')}{loops}"
        )
        if len(summaries) <= _DETAILED_GRAPHS and graph:
            _print_details(graph, summary)
    return 0


def _summary(graph: "nx.Graph") -> dict[str, Any]:
    import networkx as nx

    return {
        "name": graph.name,
        "nodes": len(graph),
        "edges": graph.number_of_edges(),
        "self_loops": nx.number_of_selfloops(graph),
        "isolated_nodes": nx.number_of_isolates(graph),
        "components": nx.number_connected_components(graph),
        "node_attributes": sorted({key for _, data in graph.nodes(data=True) for key in data}),
        "edge_attributes": sorted({key for _, _, data in graph.edges(data=True) for key in data}),
    }


def _print_details(graph: "nx.Graph", summary: dict[str, Any]) -> None:
    degrees = [degree for _, degree in graph.degree]
    isolated = summary["isolated_nodes"]
    # repr shows where each name starts and ends, and keeps control characters from the terminal.
    details = {
        "Nodes": _some([repr(node) for node in islice(graph, _NAMES_SHOWN + 1)]),
        "Edges": _some([f"{u!r}-{v!r}" for u, v in islice(graph.edges, _NAMES_SHOWN + 1)]),
        "Degrees": f"all {degrees[0]}" if len(set(degrees)) == 1 else f"{min(degrees)} to {max(degrees)}",
        "Components": f"{summary['components']:,}" + (f" ({isolated:,} without edges)" if isolated else ""),
        "Node attributes": _some([repr(key) for key in summary["node_attributes"]]),
        "Edge attributes": _some([repr(key) for key in summary["edge_attributes"]]),
    }
    for label, text in details.items():
        if text:
            print(f"  {label + ':':17}{text}")


def _some(items: list[str]) -> str:
    return ", ".join(items[:_NAMES_SHOWN]) + (", ..." if len(items) > _NAMES_SHOWN else "")
