"""The pentagrams of the IsoMarking paper and the squares of the MapEff paper, from the general code."""

import networkx as nx
import numpy as np
import pytest

from qwviz import InputError, algorithms, ctqw, match, symmetries
from qwviz.explanation.evidence import FRAME_TIMES
from qwviz.graphs.constructions import Joint, Own
from qwviz.graphs.examples import pentagrams, squares
from qwviz.matching.by_hand import ByHand
from qwviz.matching.fast.indicators import indicator_arcs
from tests.explanation.shown import evidence, opening

ISOMARKING_TABLE_1 = [0.3251 - 0.0740j, 0.3747 - 0.1674j, 0.3284 + 0.2593j]
MAPEFF_TABLE_1 = [0.1667, -0.0556, 0.0741]


def outcomes(trials):
    return " ".join(f"{trial.u}{trial.v}{'+' if trial.accepted else '-'}" for trial in trials)


def play(method, graphs, pairs):
    game = ByHand(*graphs, method)
    return game.result([game.problem.numbered(u, v) for u, v in pairs.split()])


@pytest.mark.parametrize("G", pentagrams())
def test_isomarking_table_1(G):
    for column, node in enumerate(G):
        walk = ctqw(G, [1, 2, 3], start={other: 4 if other == node else 2 for other in G})
        assert algorithms.signature(G, node).round(4) == pytest.approx(ISOMARKING_TABLE_1)
        assert walk.amplitudes[:, column].round(4) == pytest.approx(ISOMARKING_TABLE_1)


def test_the_judge_on_screen_shows_isomarking_table_1():
    for figure in opening(match(*pentagrams(), "isomarking"), 0, 0).figures:
        amplitudes = figure.walk.amplitudes[np.isin(FRAME_TIMES, [1, 2, 3]), 0]
        assert amplitudes.round(4) == pytest.approx(ISOMARKING_TABLE_1)


def test_mapeff_table_1():
    result = match(*squares(), "emms-d")
    [figure] = opening(result, 0, 0).figures
    assert (len(figure.graph), figure.graph.number_of_edges()) == (24, 40)
    into_indicators = [isinstance(head, Joint) for _, head in figure.walk.arcs]
    on_screen = figure.walk.amplitudes[1:4, into_indicators].T
    computed = np.reshape(indicator_arcs(*result.setup.problem.graphs), (32, 8))[:, :3]
    for rows in (on_screen, computed):
        assert rows.round(4) == pytest.approx(np.tile(MAPEFF_TABLE_1, (32, 1)))


def test_the_intuitive_method_gives_the_papers_wrong_answer():
    result = match(*pentagrams(), "intuitive")
    assert outcomes(result.trials) == "ai+ bl+ ch+ dj+ ek+"
    assert (result.verdict, result.mapping) == ("undecided", None)
    assert ("a", "b") in result.conflicts
    assert match(*pentagrams(), "isomarking", memory=0).trials == result.trials


def test_isomarking_on_the_pentagrams():
    G, H = pentagrams()
    result = match(G, H, "isomarking")
    assert outcomes(result.trials) == "ai+ bl- bh+ cl+ dj- dk+ ej+"
    assert result.mapping == dict(zip("abcde", "ihlkj", strict=True))
    assert result.trials[1].reason == "b → l is rejected: with a → i marked, the two walks differ by 0.14."
    assert result.trials[-1].marks == (("e", "j"), ("d", "k"), ("c", "l"), ("b", "h"))
    fixed = [[], *([u for u, _ in result.trials[index].marks] for index in (0, 2))]
    assert [symmetries(G, fixed=nodes).order for nodes in fixed] == [10, 2, 1]


def test_a_student_can_replay_the_papers_own_order():
    result = play("isomarking", pentagrams(), "ai bl bh dk ej cl")
    assert outcomes(result.trials) == "ai+ bl- bh+ dk+ ej+ cl+"
    assert result.verdict == "isomorphic"


def test_emms_d_finds_every_candidate_and_picks_wrongly():
    result = match(*squares(), "emms-d")
    assert result.candidates == {u: list("hijk") for u in "abcd"}
    assert result.verdict == "undecided"
    assert result.conflicts


def test_mapeff_on_the_squares():
    G, H = squares()
    result = match(G, H, "mapeff")
    assert result.candidates == {u: list("hijk") for u in "abcd"}
    assert outcomes(result.trials) == "ah+ bi- bj+ ci- ck+ di+"
    assert result.mapping == dict(zip("abcd", "hjki", strict=True))
    assert result.trials[3].edges == ((("b", "a"), ("j", "h")), (("c", "b"), ("i", "j")))
    tied = [[*G.edges, *(in_g for in_g, _ in trial.edges)] for trial in result.trials if trial.accepted]
    assert [symmetries(nx.MultiGraph(edges)).order for edges in tied] == [8, 2, 1, 2]


def test_mapeff_by_hand_makes_the_trials_of_the_search():
    by_hand, searched = play("mapeff", squares(), "ah bi bj ci ck di"), match(*squares(), "mapeff")
    assert outcomes(by_hand.trials) == outcomes(searched.trials)
    for mine, its in zip(by_hand.trials, searched.trials, strict=True):
        assert (mine.edges, mine.gap) == (its.edges, pytest.approx(its.gap, abs=1e-12))


def test_mapeff_by_hand_in_another_order():
    result = play("mapeff", squares(), "dk ah aj ci bh")
    assert outcomes(result.trials) == "dk+ ah- aj+ ci+ bh+"
    assert result.verdict == "isomorphic"
    shown = evidence(result, 1)
    assert shown.figures[0].graph[Own(0, 0)][Own(0, 3)][0] == {"role": "auxiliary"}
    gap = shown.curves.apart.max() * shown.figures[0].calm
    assert gap == pytest.approx(result.trials[1].gap)


@pytest.mark.parametrize("method", ["intuitive", "isomarking", "mapeff"])
@pytest.mark.parametrize("pairs", ["ai ah", "ai bi"])
def test_a_node_cannot_be_played_twice(method, pairs):
    with pytest.raises(InputError, match="a → i is already accepted"):
        play(method, pentagrams(), pairs)
