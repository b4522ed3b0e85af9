"""Each fast form against the method taken literally."""

import networkx as nx
import numpy as np
import pytest

from qwviz import match
from qwviz.experiments.groups import pairs
from qwviz.graphs.examples import shuffled
from qwviz.graphs.indexed import Indexed
from qwviz.walks.signatures import parts, projected
from qwviz.walks.signatures_indicator import indicator_amplitudes, indicator_arcs
from qwviz.walks.signatures_judge import Signatures
from qwviz.walks.signatures_phased import PhasedWalks
from tests.matching import papers_oracle as literal
from tests.matching.papers_cases import awkward, small_pairs

SMALL = small_pairs(16)


@pytest.mark.parametrize("marks", range(8))
def test_signatures_of_marked_graphs(marks):
    for G in filter(lambda G: len(G) >= marks, map(awkward, range(16))):
        anchors = list(range(marks))[::-1]
        expected = projected(parts(literal.signatures(literal.mark(literal.multigraph(G), anchors))))
        assert Signatures(Indexed.of(G)).by_node(anchors) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(("method", "memory"), [("intuitive", 0), *(("isomarking", k) for k in (1, 3, 5))])
def test_marking_makes_the_literal_trials(method, memory):
    for G, H in SMALL:
        result = match(G, H, method, **({"memory": memory} if memory else {}))
        assert literal.numbered_trials(result, G, H) == literal.isomarking(G, H, memory)


def test_qiang1_and_qiang3():
    for G, H in SMALL:
        assert match(G, H, "qiang1").verdict == ("undecided" if literal.qiang1(G, H) else "not isomorphic")
        assert literal.numbered_trials(match(G, H, "qiang3"), G, H) == literal.qiang3(G, H)


def assert_literal_mapeff(G, H, node_map=literal.node_map_gap):
    result, (candidates, trials) = match(G, H, "mapeff"), literal.mapeff(G, H, node_map)
    assert result.setup.problem.candidates == candidates
    assert literal.numbered_trials(result, G, H) == [trial[:3] for trial in trials]
    assert [trial.gap for trial in result.trials] == pytest.approx([trial[3] for trial in trials], abs=1e-11)
    assert (result.verdict == "not isomorphic") == (not all(candidates))


def test_mapeff_is_algorithm_2_on_awkward_graphs():
    for G, H in small_pairs(60):
        assert_literal_mapeff(G, H)


@pytest.mark.parametrize("group", range(1, 17))
def test_mapeff_is_algorithm_2_on_the_groups(group):
    for G, H in pairs(group, sample=1 if group in (2, 7) else 2):
        assert_literal_mapeff(G, H)


def test_mapeff_is_algorithm_2_with_dtqw():
    for G, H in SMALL[4:16]:
        assert_literal_mapeff(G, H, literal.node_map_gap_by_dtqw)


@pytest.mark.parametrize("G", [nx.circular_ladder_graph(20), nx.complement(nx.cycle_graph(40))])
def test_mapeff_is_algorithm_2_on_larger_graphs(G):
    assert_literal_mapeff(G, shuffled(G))


def test_the_walks_on_the_indicator_graph():
    for G, H in SMALL:
        graphs, amplitudes, arcs = (Indexed.of(G), Indexed.of(H)), literal.emms_c(G, H), literal.emms_d(G, H)
        np.testing.assert_allclose(indicator_amplitudes(*graphs), parts(amplitudes), atol=1e-11)
        np.testing.assert_allclose(indicator_arcs(*graphs), arcs, atol=1e-11)
        for method, gaps in [("emms-c", amplitudes), ("emms-d", arcs[0] - arcs[1])]:
            expected = [np.flatnonzero(row < 1e-9).tolist() for row in np.abs(gaps).max(axis=2)]
            assert match(G, H, method).setup.problem.candidates == expected


@pytest.mark.parametrize("references", [1, 2])
def test_douglas_wang_signatures(references):
    for G in filter(lambda G: G.edges and len(G) > 1, map(awkward, range(12))):
        choices, found, _ = match(G, G, "douglas-wang", references=references).setup.problem.notes[
            "certificates"
        ]
        expected = literal.douglas_wang(G, references)
        assert found == pytest.approx(projected(expected), abs=1e-12)
        film = PhasedWalks(Indexed.of(G)).walk(choices[-1], 2 * len(G))
        assert np.sort(film.probabilities[1:]).ravel() == pytest.approx(expected[-1], abs=1e-12)
