"""The numbers and statements in the prose of lesson 9, on the methods that it writes."""

import networkx as nx

from qwviz import examples, experiments, match, read_graph, symmetries
from tests.course.claims import Lesson
from tests.course.full_run import total

lesson = Lesson(9)


def test_the_footpaths():
    lines, edges = len(lesson.footpaths.splitlines()), lesson.village.size()
    lesson.says("The file has {} lines. How many edges will the graph have? Answer: {}.", lines, edges)


def test_any_short_cut_makes_a_house():
    lesson.says("The house has {} nodes and {} edges.", len(lesson.house), lesson.house.size())
    ring = nx.cycle_graph(lesson.number("Answer: Yes. The house is a ring of {} nodes with one short cut."))
    for short_cut in nx.non_edges(ring):
        assert nx.is_isomorphic(nx.Graph([*ring.edges, short_cut]), lesson.house)


def test_on_the_pentagrams_degrees_fail_and_walks_choose_as_isomarking_does():
    pair = examples.pentagrams()
    result = match(*pair, lesson.by_degree)
    assert all(trial.accepted for trial in result.trials)
    assert result.verdict == "undecided"
    lesson.says("by_degree accepts all {} of its trials", result.trial_count)
    ours, theirs = (match(*pair, method).trials for method in (lesson.by_walks, "isomarking"))
    assert [trial[:3] for trial in ours] == [trial[:3] for trial in theirs]


def test_the_scores():
    group, size, nodes = lesson.numbers("let us use group {}, the {} cubic graphs on {} nodes.")
    pairs = experiments.pairs(group)
    assert [len(G) for G, _ in pairs] == [nodes] * size
    by_edges, by_walks, patient = (
        sum(bool(match(*pair, method).mapping) for pair in pairs)
        for method in (lesson.by_edges, lesson.by_walks, lesson.patient)
    )
    isomarking = total("isomarking", [group])
    lesson.says(
        "IsoMarking solves {} of the {} pairs. How will by_walks do? Answer: Better.", isomarking, size
    )
    lesson.says(
        "on group {}. It solves {} of the {} pairs, where by_walks solves {}.",
        group,
        by_edges,
        size,
        by_walks,
    )
    assert isomarking < by_walks < patient == size


def test_taking_back_mends_the_pair_that_defeated_mapeff():
    number, group = Lesson(6).numbers("Yet on pair {} of group {} it is stuck")
    pair = experiments.pairs(group)[number]
    verdicts = [match(*pair, method).verdict for method in ("mapeff", lesson.by_walks, lesson.patient)]
    assert verdicts == ["undecided", "undecided", "isomorphic"]


def test_a_complete_search_of_one_s_own_proves_nothing():
    pair = examples.graph("shrikhande"), examples.graph("rook")
    lesson.says(f"What does match say? Answer: {match(*pair, lesson.patient).verdict}.")
    lesson.says("WalkRefine needed {} trials for that pair.", match(*pair).trial_count)


def test_the_exercises():
    mystery = read_graph(lesson.solution(1).path)
    assert nx.is_isomorphic(mystery, nx.circular_ladder_graph(3))
    lesson.says("a triangular prism, with {} symmetries", symmetries(mystery).order)
    rigid = sorted({len(G) for G in nx.graph_atlas_g() if 0 < len(G) < 7 and symmetries(G).order == 1})
    lesson.says("No graph with {} to {} nodes can do this.", rigid[0] + 1, rigid[1] - 1)
    lesson.says("Build a connected graph with {} nodes that has no symmetry", rigid[1])
