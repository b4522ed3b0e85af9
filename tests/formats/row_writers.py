"""Each way in which networkx, igraph, pandas and NumPy write a graph as rows of text."""

import io
import random
import tempfile
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd

NAMES = {
    "from 0": range(12),
    "from 1": range(1, 13),
    "sparse numbers": [3, 7, 10, 14, 15, 22, 40, 41, 58, 101, 230, 999],
    "letters": "abcdefghijkl",
    "capitals": "ABCDEFGHIJKL",
    "codes": [f"v{number}" for number in range(1, 13)],
    "words": ["ash", "birch", "cedar", "elm", "fir", "oak", "pine", "yew", "holly", "lime", "box", "plum"],
    "spaced": [
        f"{first} {last}" for first in ("Ann", "Bo", "Cy", "Di") for last in ("Lee", "Ray", "van Dam")
    ],
    "tuples": list(product(range(4), range(3))),
}
WEIGHTS = [None, None, [1, 2, 3, 4, 7], [0.5, 1.0, 1.25, 2.0, 17.5, -3.0]]


def odd_graph(seed):
    """1 to 12 nodes of one kind of name, in any order. Some have weights, loops or isolated nodes."""
    rng = random.Random(seed)
    size, kind, weights = (
        rng.choice([*range(1, 13), 3, 4, 5]),
        rng.choice([*NAMES, "from 0"]),
        rng.choice(WEIGHTS),
    )
    names, density = list(NAMES[kind])[:size], rng.choice([0.2, 0.5, 0.5, 1])
    edges = [(u, v) for at, u in enumerate(names) for v in names[at + 1 :] if rng.random() < density]
    edges += [(u, u) for u in names if rng.random() < 0.3] * (rng.random() < 0.25)
    if rng.random() < 0.5:
        rng.shuffle(names)
        rng.shuffle(edges)
    graph = nx.Graph(names=kind, weighted=bool(weights))
    graph.add_nodes_from(names)
    graph.add_edges_from((u, v, {"weight": rng.choice(weights)} if weights else {}) for u, v in edges)
    return graph


class Writer(NamedTuple):
    write: Callable[[nx.Graph], str]
    extension: str
    # Of "isolated" nodes, "weights", "names", the weight of "loops", names with "spaces", which it writes
    # like its separator, and names with any "blanks", which it rejects.
    lost: set[str]


def _networkx(write, graph, **options):
    file = io.BytesIO()
    write(graph, file, **options)
    return file.getvalue().decode()


def _generated(generate, graph):
    return "\n".join(generate(graph))


def _igraph(format, graph, **options):
    other = igraph.Graph(len(graph), list(nx.convert_node_labels_to_integers(graph).edges))
    other.vs["name"] = list(map(str, graph))
    if graph.graph["weighted"] and graph.edges:
        other.es["weight"] = [weight for _, _, weight in graph.edges(data="weight")]
    if format in ("ncol", "lgl"):
        options["weights"] = "weight" if "weight" in other.es.attributes() else None
    elif format == "adjacency" and "weight" in other.es.attributes():
        options["attribute"] = "weight"
    with tempfile.TemporaryDirectory() as folder:
        other.write(str(path := Path(folder, "graph")), format=format, **options)
        return path.read_text("utf-8")


def _savetxt(array, graph, **options):
    file = io.StringIO()
    np.savetxt(file, array(graph), **options)
    return file.getvalue()


def _edges(graph):
    return list(graph.edges(data="weight") if graph.graph["weighted"] else graph.edges)


def _numbered_edges(graph):
    return np.array(_edges(nx.convert_node_labels_to_integers(graph)))


def _edge_index(graph):
    return np.array(nx.convert_node_labels_to_integers(graph).edges).T


def _all_pairs(graph):
    pairs = [(u, v, int(graph.has_edge(u, v))) for at, u in enumerate(graph) for v in list(graph)[at:]]
    return pd.DataFrame(pairs, columns=["source", "target", "edge"])


def _adjacency(graph):
    table = nx.to_pandas_adjacency(graph)
    return table if graph.graph["weighted"] else table.astype(int)


def _pandas(frame, method, graph, **options):
    return getattr(frame(graph), method)(**options)


def _writers():
    for delimiter in [" ", ",", "\t", ";", "|", ":", ", ", "  ", " - ", "->"]:
        spaces = {"spaces"} if delimiter.isspace() and delimiter != "\t" else set()
        for name, write, options, extension, lost in [
            ("write_edgelist", nx.write_edgelist, {}, "edgelist", {"isolated"}),
            (
                "write_edgelist without data",
                nx.write_edgelist,
                {"data": False},
                "edges",
                {"isolated", "weights"},
            ),
            ("write_weighted_edgelist", nx.write_weighted_edgelist, {}, "edgelist", {"isolated"}),
            ("write_adjlist", nx.write_adjlist, {}, "adjlist", {"weights"}),
            ("write_multiline_adjlist", nx.write_multiline_adjlist, {}, "adjlist", set()),
        ]:
            if delimiter in " ,\t;" or name == "write_edgelist" or (delimiter in "|:" and "edge" in name):
                written = partial(_networkx, write, delimiter=delimiter, **options)
                yield f"networkx {name} {delimiter!r}", Writer(written, extension, lost | spaces)
    yield (
        "networkx generate_adjlist",
        Writer(partial(_generated, nx.generate_adjlist), "adjlist", {"weights", "spaces"}),
    )
    yield (
        "networkx generate_multiline_adjlist",
        Writer(partial(_generated, nx.generate_multiline_adjlist), "adjlist", {"spaces"}),
    )

    yield "igraph edgelist", Writer(partial(_igraph, "edgelist"), "edges", {"isolated", "weights", "names"})
    yield "igraph ncol", Writer(partial(_igraph, "ncol"), "ncol", {"isolated", "blanks"})
    yield "igraph lgl", Writer(partial(_igraph, "lgl"), "lgl", {"blanks"})
    yield (
        "igraph lgl without isolates",
        Writer(partial(_igraph, "lgl", isolates=False), "lgl", {"isolated", "blanks"}),
    )
    for separator in " ,":
        yield (
            f"igraph adjacency {separator!r}",
            Writer(partial(_igraph, "adjacency", sep=separator), "txt", {"names", "loops"}),
        )

    frames = {
        "edges": (nx.to_pandas_edgelist, {"isolated"}),
        "unnamed edges": (lambda graph: pd.DataFrame(_edges(graph)), {"isolated"}),
        "edges in other words": (
            partial(nx.to_pandas_edgelist, source="Person", target="Friend"),
            {"isolated"},
        ),
        "all pairs": (_all_pairs, {"weights"}),
        "all pairs as truth": (lambda graph: _all_pairs(graph).astype({"edge": bool}), {"weights"}),
        "adjacency": (_adjacency, set()),
        "adjacency as floats": (nx.to_pandas_adjacency, set()),
        "adjacency as truth": (lambda graph: _adjacency(graph) != 0, {"weights"}),
        "adjacency with a named index": (lambda graph: _adjacency(graph).rename_axis("node"), set()),
        "adjacency with gaps": (partial(nx.to_pandas_adjacency, nonedge=np.nan), set()),
        "unnamed adjacency": (lambda graph: pd.DataFrame(nx.to_numpy_array(graph)), {"names"}),
    }
    methods = [
        ("to_csv", {}, "csv"),
        ("to_csv", {"sep": "\t"}, "tsv"),
        ("to_csv", {"sep": " "}, "txt"),
        ("to_csv", {"sep": ";", "decimal": ",", "quoting": 2}, "csv"),
        ("to_string", {}, "txt"),
    ]
    for (title, (frame, lost)), (method, options, extension), index, header in product(
        frames.items(), methods, (True, False), (True, False)
    ):
        if ("pairs" in title or "gaps" in title) and not (header and (index or "pairs" in title)):
            continue  # nothing would say what the cells are
        if "gaps" in title and options.get("sep") == " ":
            continue
        more = {"names"} if "adjacency" in title and not (index or header) else set()
        more |= {"spaces"} if method == "to_string" else set()
        written = partial(_pandas, frame, method, index=index, header=header, **options)
        yield f"pandas {title} {method} {options} {index=} {header=}", Writer(written, extension, lost | more)

    arrays = {
        "adjacency": (nx.to_numpy_array, {"names"}),
        "edges": (_numbered_edges, {"names", "isolated"}),
        "edge index": (_edge_index, {"names", "isolated", "weights"}),
        "edge index both ways": (
            lambda graph: _edge_index(graph.to_directed()),
            {"names", "isolated", "weights"},
        ),
    }
    styles = [
        {},
        {"fmt": "%g"},
        {"fmt": "%g", "delimiter": ","},
        {"fmt": "%8.2f", "header": "my graph", "footer": "end"},
    ]
    for (title, (array, lost)), options in product(arrays.items(), styles):
        yield f"numpy {title} {options}", Writer(partial(_savetxt, array, **options), "txt", lost)


ROW_WRITERS = dict(_writers())


def expected(graph, writer):
    """What the text can hold of the graph, with names as text. None if it can hold nothing."""
    lost, kind = writer.lost, graph.graph["names"]
    if (kind == "spaced" and lost & {"spaces", "blanks"}) or (kind == "tuples" and "blanks" in lost):
        return None
    kept = nx.convert_node_labels_to_integers(graph) if "names" in lost else graph
    kept = nx.relabel_nodes(kept, str)
    if "isolated" in lost:
        kept.remove_nodes_from(list(nx.isolates(kept)))
    for _, _, data in kept.edges(data=True) if "weights" in lost else ():
        data.clear()
    if "loops" in lost and not graph.graph["weighted"]:  # igraph counts a loop from both its ends
        kept.add_edges_from(list(nx.selfloop_edges(kept)), weight=2)
    return kept if len(kept) else None


def content(graph):
    """The nodes, and each edge's weight. NumPy writes the node 2 as 2.00."""

    def name(node):
        try:
            return f"{float(node):g}"
        except ValueError:
            return node

    edges = {frozenset((name(u), name(v))): weight for u, v, weight in graph.edges(data="weight", default=1)}
    return sorted(map(name, graph)), edges
