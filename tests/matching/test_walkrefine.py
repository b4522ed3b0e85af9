"""WalkRefine on graphs that are hard, large, or made hard by a bad hash."""

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import expm

from qwviz import examples, match, symmetries
from qwviz.matching.exact import weights
from qwviz.matching.records import standing
from tests.matching import oracles
from tests.matching.oracles import LABELS, assert_right, read_all


def test_the_pentagram_needs_two_marks():
    result = match(*examples.pentagrams())
    assert result.method == "walkrefine"
    assert [trial.u + trial.v for trial in result.trials] == ["ai", "bh", "cl", "dk", "ej"]
    assert ["forced" in trial.reason for trial in result.trials] == [False, False, True, True, True]


def test_choices_are_taken_back_and_symmetric_partners_skipped():
    result = match(*oracles.rook_and_shrikhande())
    assert (result.verdict, result.proposed) == ("not isomorphic", {})
    assert any(trial.taken_back for trial in result.trials)
    assert sum("symmetry" in trial.reason for trial in result.trials) == 15


def test_the_trials_lead_to_the_mapping_after_a_wrong_turn():
    rook, shrikhande = oracles.rook_and_shrikhande()
    for build in (oracles.cone, lambda *parts: nx.disjoint_union_all(parts)):
        result = match(build(rook, shrikhande), build(shrikhande, rook))
        assert any(trial.taken_back for trial in result.trials)
        assert {trial.u: trial.v for trial in standing(result.trials)} == result.mapping


def test_look_alike_parts_under_one_apex():
    rook, shrikhande = oracles.rook_and_shrikhande()
    G, H = oracles.cone(*[rook] * 8, *[shrikhande] * 7), oracles.cone(*[rook] * 7, *[shrikhande] * 8)
    assert match(G, examples.shuffled(H)).verdict == "not isomorphic"


@pytest.mark.parametrize("G", [nx.frucht_graph(), nx.karate_club_graph(), nx.path_graph(7)], ids=str)
def test_weights_agree_where_the_walk_does(G):
    A = nx.to_numpy_array(G, weight=None, dtype=np.int64)
    ours = weights.full_weights(A).ravel()
    walk = np.array([expm(-1j * t * A).ravel() for t in (1, 2.7, 7.1)])
    same = np.abs(walk[:, :, None] - walk[:, None, :]).max(axis=0) < 1e-10
    assert np.array_equal(ours[:, None] == ours[None, :], same)


@pytest.mark.parametrize(
    "G",
    [
        nx.path_graph(2000),
        nx.random_regular_graph(3, 1000, seed=1),
        nx.balanced_tree(2, 8),
        nx.complement(nx.cycle_graph(310)),
    ],
    ids=str,
)
def test_large_graphs(G):
    H = examples.shuffled(G)
    assert_right(match(G, H), G, H, True)


def test_large_graphs_that_a_short_walk_cannot_tell_apart():
    moebius = nx.circulant_graph(320, [1, 160])
    assert match(nx.circular_ladder_graph(160), moebius).verdict == "not isomorphic"


@pytest.mark.parametrize("fault", ["no hash", "one bit", "sparse", "floats"])
def test_a_poor_hash_or_a_short_walk_changes_no_answer(monkeypatch, fault):
    sound = weights.scrambled
    if fault == "sparse":
        monkeypatch.setattr(weights, "FULL_WALK_NODES", 0)
    elif fault == "floats":
        monkeypatch.setattr(weights, "_FLOAT_NODES", 0)
    else:
        mask = np.uint64(0 if fault == "no hash" else 1 << 63)
        monkeypatch.setattr(weights, "scrambled", lambda values: sound(values) & mask)
    for seed in range(80):
        G = oracles.random_multigraph(seed)
        H = examples.shuffled(oracles.rewired(G, seed), seed)
        assert_right(match(G, H, **LABELS), G, H, oracles.isomorphic(G, H, True), True)
        found = symmetries(G, fixed=[0])
        assert (found.order, found.orbits) == oracles.group(G, fixed=[0])


@pytest.mark.parametrize("family", ["basic", "regular", "extension", "cfi", "str", "4vtx", "dr"])
def test_brec_pairs_are_told_apart(shared_data, family):
    graphs = read_all(shared_data / "hard" / f"brec_{family}_pairs.g6")
    stride = 8 if family in ("4vtx", "dr") else 2  # the benchmark runs them all
    for G, H in zip(graphs[::stride], graphs[1::stride], strict=True):
        assert_right(match(G, H), G, H, False)


def test_strongly_regular_graphs(shared_data):
    files = sorted((shared_data / "hard").glob("sr*.g6"))
    assert files
    for path in files:
        graphs = read_all(path)[:12]
        for G, neighbour in zip(graphs, graphs[1:] + graphs[:1], strict=True):
            H = examples.shuffled(G)
            assert_right(match(G, H), G, H, True)
            assert_right(match(G, neighbour), G, neighbour, False)
            assert symmetries(G).order == oracles.group(G)[0]


def test_the_many_cycles_pair_needs_no_trial(shared_data):
    result = match(*read_all(shared_data / "awkward" / "many_cycles_pair.g6"))
    assert (result.verdict, result.trial_count) == ("not isomorphic", 0)
