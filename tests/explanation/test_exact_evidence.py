"""What the exact methods give the stepper."""

from collections import Counter

import networkx as nx
import numpy as np
import pytest

from qwviz import examples, match
from qwviz.explanation.tables import TABLE_ROWS
from tests.explanation.shown import evidence, opening
from tests.matching import oracles
from tests.matching.oracles import EXACT, LABELS


def results(method):
    """One of each ending, and a spread of labelled multigraphs."""
    cubic = nx.random_regular_graph(3, 20, seed=0)
    triangles = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
    for G, H in [
        (nx.path_graph(4), nx.cycle_graph(4)),
        (nx.path_graph(4), nx.star_graph(3)),
        (nx.cycle_graph(6), triangles),
        (triangles, nx.cycle_graph(6)),
        (nx.circular_ladder_graph(3), nx.complete_bipartite_graph(3, 3)),
        (cubic, examples.shuffled(cubic)),
        (nx.karate_club_graph(), examples.shuffled(nx.karate_club_graph())),
        oracles.rook_and_shrikhande(),
    ]:
        yield match(G, H, method)
    yield match(cubic, cubic, method, timeout=0)
    for seed in range(25):
        G = oracles.random_multigraph(seed)
        yield match(G, examples.shuffled(oracles.rewired(G, seed)), method, **(LABELS if seed % 2 else {}))


def assert_fits(shown, result):
    table = shown.table
    assert len(table.rows) <= TABLE_ROWS
    assert all(
        len(row) == len(table.head) and all(isinstance(cell, str) for cell in row) for row in table.rows
    )
    assert all(0 <= row < len(table.rows) for row in table.flagged)
    if shown.classes:
        assert [len(side) for side in shown.classes] == [len(graph) for graph in result.setup.problem.graphs]


@pytest.mark.parametrize("method", EXACT)
def test_every_result_can_be_shown(method):
    for result in results(method):
        first = opening(result)
        assert_fits(first, result)
        assert first.title
        reason = result.reason.replace(result.setup.caveat, "")  # the banner gives a caveat its own sentence
        for sentence in (first.sentence, reason, *(trial.reason for trial in result.trials)):
            assert len(sentence) < 135
            assert sentence.endswith(".")
        for index in range(0, len(result.trials), 1 + len(result.trials) // 12):
            shown = evidence(result, index)
            assert_fits(shown, result)
            accepted, flagged = result.trials[index].accepted, shown.table.flagged
            if method in ("cisc", "vf2"):
                assert bool(flagged) != accepted
            if method == "ullmann":
                assert any(shown.table.rows[row][1] == "none" for row in flagged) != accepted


def test_walkrefines_classes_split_as_the_pentagram_is_marked():
    result = match(*examples.pentagrams())
    assert opening(result, 0, 0).classes == ([0] * 5, [0] * 5)
    first, last = evidence(result, 0), evidence(result, 4)
    assert first.classes == ([0, 1, 2, 2, 1], [0, 2, 1, 1, 2])
    assert (first.table.title, last.table.title) == (
        "Classes with 1 pair marked",
        "Classes with 2 pairs marked",
    )
    assert len(set(last.classes[0])) == 5
    for figure, start in zip(evidence(result, 1).figures, (1, 2), strict=True):
        assert np.allclose(figure.walk.probabilities[0], np.eye(5)[start])


def test_walkrefines_classes_bear_out_each_trial():
    rook, shrikhande = oracles.rook_and_shrikhande()
    for build in (oracles.cone, lambda *parts: nx.disjoint_union_all(parts)):
        result = match(build(rook, shrikhande), build(shrikhande, rook))
        for index, trial in enumerate(result.trials):
            in_g, in_h = evidence(result, index).classes
            assert (Counter(in_g) == Counter(in_h)) == (trial.accepted or "symmetry" in trial.reason)
