"""The plain rows of a long table are cut many at a time. That changes nothing in what is read."""

import random

import networkx as nx
import pytest

from qwviz import InputError
from qwviz.formats import read_data
from qwviz.formats.tables import cutting
from tests.formats.row_writers import ROW_WRITERS, expected, odd_graph
from tests.formats.test_damage import damage


def outcome(data):
    try:
        reading = read_data(data)
    except InputError as error:
        return str(error)
    graphs = [(list(each.plain), list(each.edges), list(each.arrows)) for each in reading.written]
    return graphs, reading.format, reading.notes


def test_cutting_many_rows_at_once_changes_nothing(monkeypatch):
    rng, files = random.Random(0), []
    for seed, writer in enumerate(ROW_WRITERS.values()):
        if expected(graph := odd_graph(seed), writer):
            data = writer.write(graph).replace("ash", "Zoe\u0308").encode()
            files += [data, damage(data, rng), damage(data, rng)]
    one_by_one = list(map(outcome, files))
    monkeypatch.setattr(cutting, "LONG", 0)
    assert list(map(outcome, files)) == one_by_one


@pytest.mark.parametrize(("header", "separator"), [("", " "), ("", "\t"), ("source,target,weight\n", ",")])
def test_a_long_list_reads_as_networkx_reads_it(header, separator):
    rng = random.Random(1)
    edges = nx.gnm_random_graph(2000, 9000, seed=1).edges
    lines = [separator.join([f"n{u}", f"n{v}", f"{rng.random():.4f}"]) for u, v in edges]
    lines[5000:5000] = ["# the second half", "", lines[17]]
    text = header + "\n".join(lines)
    assert len(text) > cutting.LONG
    reading, other = read_data(text), nx.parse_edgelist(lines, delimiter=separator, data=[("weight", float)])
    assert list(reading.graphs[0].edges(data=True)) == list(other.edges(data=True))
    u, v, _ = lines[17].split(separator)
    assert reading.notes == [f"Merged 1 repeated edge, the first between {u!r} and {v!r}."]
    lines[7000] += "x"
    with pytest.raises(InputError, match=f"Line {7001 + bool(header)}: "):
        read_data(header + "\n".join(lines))
