"""One graph as many programs print it."""

import csv
from pathlib import Path

import pytest

from qwviz.formats import read_data

REPORTED = Path(__file__).parent / "reported"
TABLE = list(csv.reader((REPORTED / "expected.tsv").read_text("utf-8").splitlines(), delimiter="\t"))[1:]


@pytest.mark.parametrize(("name", "sizes"), [row[:2] for row in TABLE])
def test_each_file_gives_its_graphs_with_or_without_its_name(name, sizes):
    for hint in (name, ""):
        graphs = read_data((REPORTED / name).read_bytes(), hint).graphs
        assert " ".join(f"{len(graph)}/{graph.number_of_edges()}" for graph in graphs) == sizes
