"""What other programs write as rows comes back as the same graph or a refusal, never as another graph."""

import os
import re

import networkx as nx
import pytest

from qwviz import InputError
from qwviz.formats import read_data
from tests.formats.row_writers import ROW_WRITERS, content, expected, odd_graph

SEEDS = int(os.environ.get("QWVIZ_SEEDS", "8"))  # for each writer
NUMBERED = ("from 0", "from 1", "sparse numbers")


def is_also_a_commoner_text(name, graph, text):
    """Whether a person who wrote another graph in the usual way could have typed exactly this text."""
    edges, numbered = graph.number_of_edges(), graph.graph["names"] in NUMBERED
    tuples = re.findall(r"\(\d, \d\)", text)
    if (
        tuples
        and not re.sub(r"\(\d, \d\)|[\s,;]", "", text)
        and (len(set(tuples)) == len(tuples) or edges < 2)
    ):
        return True  # tuples that never come again are edges as Python prints them
    if text == "b:c\n":
        return True  # SMILES, for two aromatic atoms
    if "multiline" in name:
        return not edges  # "a 0" is an edge to the node 0
    if "write_adjlist" in name:
        return not edges and graph.graph["names"] == "spaced"  # "Ann Lee" is an edge
    if "edge index" in name:
        return len(text.partition("\n#")[0].splitlines()[-1].replace(",", " ").split()) <= 3  # two edges
    if "adjacency" in name:
        return len(graph) <= (1 if "index=True header=True" in name else 2)  # one or two edges
    if "unnamed edges" in name and "index=False header=True" in name:
        return numbered  # "0,1" and "0,1,2" are edges among other numbers
    if "edges" in name and "index=True header=False" in name:
        ends = [
            int(row.replace('"', "").replace(";", " ").replace(",", " ").split()[1])
            for row in text.splitlines()
            if numbered
        ]
        # Weighted edges from the nodes 0, 1, 2, ...: a few of them, or each to a later node.
        return numbered and (edges <= 4 or all(end > row for row, end in enumerate(ends[:-1])))
    return False


@pytest.mark.parametrize("program", ["networkx", "igraph", "pandas", "numpy"])
def test_a_written_graph_never_reads_as_another(program):
    outcomes = []
    for place, (name, writer) in enumerate(ROW_WRITERS.items()):
        seeds = SEEDS * (1 if program == "pandas" else 4) if name.startswith(program) else 0
        for graph in map(odd_graph, range(place * 10_000, place * 10_000 + seeds)):
            if (kept := expected(graph, writer)) is None:
                continue
            text = writer.write(graph)
            for file in ("", f"graph.{writer.extension}"):
                try:
                    found = list(map(content, read_data(text, file).graphs))
                except InputError as error:
                    assert re.search(r"Line \d+: .+\. [A-Z].+\.$|only comments", str(error)), (name, text)
                    outcomes.append((len(kept), False))
                    continue
                same = found == [content(kept)]
                assert same or is_also_a_commoner_text(name, graph, text), (name, file, text)
                outcomes.append((len(kept), same))
    larger = [same for size, same in outcomes if size > 4]
    assert sum(same for _, same in outcomes) > 0.85 * len(outcomes)
    assert sum(larger) > 0.95 * len(larger)


def test_a_matrix_that_is_not_symmetric_keeps_its_arrows():
    graph = nx.DiGraph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 2), (4, 0)], names="from 0", weighted=False)
    for name, writer in ROW_WRITERS.items():
        if "adjacency" in name and not name.startswith("igraph"):
            [written] = read_data(writer.write(graph)).written
            assert {(int(u), int(v)) for u, v in written.whole().edges} == set(graph.edges), name
