"""What the walk lab says beside its walks."""

import re
import shlex
from pathlib import Path

import networkx as nx
import numpy as np

import qwviz
from qwviz.cli.main import main
from qwviz.views.explorer import lab
from qwviz.views.explorer.session import new_session
from qwviz.views.explorer.sketch import sketch_of


def edge(weight):
    return nx.Graph([("a", "b", {"weight": weight})])


def report(G, H=None, **settings):
    return lab.report(new_session(sketch_of(G), sketch_of(H or G), **settings))


def test_only_the_weights_of_the_graph_in_view_are_noted():
    notes = [report(edge(1.0), edge(3), side=side)["note"] for side in (0, 1)]
    assert not notes[0] and "ignore the graph's weights" in notes[1]
    assert not report(nx.path_graph(3))["note"]


def test_the_advice_on_weights_works(tmp_path, monkeypatch, capsys):
    command, call = re.findall("`(.*?)`", report(edge(3))["note"])
    walk = eval(call, {"qwviz": qwviz, "G": edge(3), "times": [1]})
    assert walk.setup.couplings.tolist() == [-3]
    monkeypatch.chdir(tmp_path)
    Path("FILE").write_text("source,target,weight\na,b,3\n", encoding="utf-8")
    assert main(shlex.split(command)[1:]) == 0
    assert f"{np.cos(3 * 10) ** 2:.6f}" in capsys.readouterr().out and Path("walk.html").exists()


def test_the_axis_of_nodes_tells_long_names_apart():
    names = [f"measurement_station_{k:02}" for k in range(3)]
    chart = report(nx.path_graph(names))["charts"][1]
    assert (chart["names"], chart["ticks"]) == (names, ["meas…_00", "meas…_01", "meas…_02"])
