"""The numbers and statements in the prose of lesson 7."""

import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import expm

from qwviz import examples, match
from tests.course.claims import Lesson

lesson = Lesson(7)


def three_numbers(graph):
    """k, λ and μ, each of which must be the same all over the graph."""
    A = nx.to_numpy_array(graph, dtype=int)
    same = np.eye(len(A), dtype=int)
    [k], [joined], [apart] = (set((A @ A)[where == 1]) for where in (same, A, 1 - same - A))
    return k, joined, apart


def test_the_star_and_the_square_are_cospectral_and_the_judge_parts_them():
    lesson.says("have different spectra? Answer: No.")
    for A in map(nx.to_numpy_array, (lesson.star, lesson.square)):
        lesson.says("Both have the eigenvalues {}, {}, {}, {} and {}.", *np.linalg.eigvalsh(A))
        assert np.allclose(expm(-1j * np.pi * A), np.eye(len(A)))
    assert match(lesson.star, lesson.square, "qiang1").verdict == "not isomorphic"


@pytest.mark.parametrize("time", [0.3, 1, 2.7])
def test_both_walks_are_one_mixture_of_three_matrices(time):
    mixtures = []
    for graph in (lesson.shrikhande, lesson.rook):
        k, joined, apart = three_numbers(graph)
        for common in (joined, apart):
            lesson.says("every node has {} neighbours, and any two nodes have exactly {}", k, common)
        lesson.says("one for its {} neighbours and one for the other {} nodes", k, len(graph) - k - 1)
        A, identity = nx.to_numpy_array(graph), np.eye(len(graph))
        U, others = expm(-1j * time * A), 1 - identity - A
        home, near, far = U[0, 0], U[0, A[0].argmax()], U[0, others[0].argmax()]
        assert np.allclose(U, home * identity + near * A + far * others)
        mixtures.append([home, near, far])
    assert np.allclose(*mixtures)
    nodes, different = len(lesson.shrikhande) + len(lesson.rook), len(set(np.round(mixtures[0], 6)))
    lesson.says("among all {} nodes? Answer: {}.", nodes, different)


def test_a_hexagon_against_two_triangles():
    shrikhande, rook = lesson.shrikhande, lesson.rook
    squares, *sides = lesson.numbers("Take the {} squares of a {} × {} chessboard")
    assert nx.is_isomorphic(rook, nx.cartesian_product(*map(nx.complete_graph, sides)))
    assert len(rook) == len(shrikhande) == squares
    lesson.says("A hexagon, against two triangles.")
    triangles = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
    for node in range(squares):
        assert nx.is_isomorphic(lesson.around(shrikhande, node), nx.cycle_graph(6))
        assert nx.is_isomorphic(lesson.around(rook, node), triangles)
    size = lesson.number("-clique is {} nodes that are all joined")
    cliques = [Counter(map(len, nx.enumerate_all_cliques(graph)))[size] for graph in (shrikhande, rook)]
    lesson.says("The Shrikhande graph has {}. How many", cliques[0])
    lesson.says("There are {}: the {} rows and the {} columns.", cliques[1], *sides)


def test_only_douglas_and_wang_tell_them_apart():
    verdicts = {result.method: result.verdict for result in lesson.results}
    assert verdicts.pop("douglas-wang") == "not isomorphic"
    assert set(verdicts.values()) == {"undecided"}
    first = next(trial for trial in lesson.marking.trials if not trial.accepted)
    assert first == lesson.marking.trials[len(first.marks) - 1]
    marks = [len(trial.marks) for trial in lesson.marking.trials[:3]]
    lesson.says("marks {} pair in trial 1, {} pairs in trial 2 and {} in trial 3.", *marks)
    lesson.says("With {} marks the judge begins to see.", len(first.marks))
    lesson.says("So {} marks look the same in both graphs.", len(first.marks) - 1)


def test_two_walkers():
    lesson.says("How often are they found on the same node? Answer: Always.")
    end = lesson.two_walkers(nx.path_graph(2), 0, np.pi / 4) @ lesson.apart
    assert np.allclose(np.abs(end) ** 2, [0.5, 0, 0, 0.5])
    assert {U: result.verdict for U, result in lesson.judged.items()} == {0: "undecided", 1: "not isomorphic"}
    rungs = lesson.number("a Möbius ladder of {} rungs. And")
    ladders = examples.graph("prism", rungs), examples.graph("moebius", rungs)
    assert "signatures agree" in match(*ladders, "two-walkers", timeout=None).reason


def test_the_first_trial_sends_one_graph_into_the_other():
    G, H = lesson.G, lesson.H
    lesson.says("a memory of {}, so that it never forgets", len(G))
    for result in (match(G, H, "isomarking", memory=len(G)), match(G, H, "mapeff")):
        u, v, accepted = result.trials[0][:3]
        lesson.says("Both methods begin with {} → {},", u, v)
        assert (result.verdict, accepted) == ("undecided", True)
        assert not nx.is_isomorphic(lesson.around(G, u), lesson.around(H, v))
    assert match(G, H).verdict == "isomorphic"


def test_walkrefine_s_trials():
    result, rook = lesson.exact, lesson.rook
    first, *rest = result.trials
    assert (result.verdict, first.accepted) == ("not isomorphic", True)
    lesson.says("It needs {}. Each rejected trial", result.trial_count)
    lesson.says("There are {}! ≈ {} trillion ways", len(rook), round(math.factorial(len(rook)) / 1e12))
    lesson.says("Trial 1 marks {} → {}.", first.u, first.v)
    assert f"the same {lesson.number('split into the {} classes that we expect')} classes" in first.reason

    partners = sorted(rook[first.v])
    tried, skipped = rest[: len(partners)], rest[len(partners) :]
    lesson.says("Trials {} to {} try all {} partners", 2, 1 + len(tried), len(tried))
    assert [trial[:3] for trial in tried] == [(min(lesson.shrikhande[first.u]), v, False) for v in partners]
    many, few = lesson.numbers("splits into {} classes and the rook's graph into {}.")
    assert all(f"{many} classes against {few}" in trial.reason for trial in tried)
    lesson.says("Trial {} takes {} → {} back.", 2 + len(tried), first.u, first.v)
    lesson.says("The other {} partners of node {} fall at once", len(skipped), first.u)
    assert [trial.taken_back for trial in skipped] == [1] + [0] * (len(skipped) - 1)
    assert all("a symmetry of H" in trial.reason for trial in skipped)


def test_latin_squares_cost_trials_and_two_marks_settle_them():
    small, large, *trials = lesson.numbers("From {} nodes to {}, the trials grow from {} to {}.")
    for nodes, count in zip((small, large), trials, strict=True):
        pair = [lesson.latin_graph(math.isqrt(nodes), changed) for changed in (False, True)]
        result = match(*pair)
        assert all(nx.is_strongly_regular(graph) and len(graph) == nodes for graph in pair)
        assert (result.verdict, result.trial_count) == ("not isomorphic", count)
        assert {trial.u for trial in result.trials if trial.accepted} == {result.trials[0].u}


def test_random_regular_graphs_cost_none():
    nodes, degree = lesson.numbers("of the same size: {} nodes of degree {}.")
    latin = lesson.latin_graph(math.isqrt(nodes))
    assert (len(latin), three_numbers(latin)[0]) == (nodes, degree)
    result = match(*(nx.random_regular_graph(degree, nodes, seed=seed) for seed in (1, 2)))
    assert result.verdict == "not isomorphic"
    lesson.says("to tell those apart? Answer: {}.", result.trial_count)


def test_the_exercises():
    assert tuple(lesson.common[0, :3]) == three_numbers(examples.graph("petersen"))
    fewest, blind = lesson.number("Go up from {} rungs"), lesson.number("At {} rungs. The twist")
    verdicts = [lesson.verdict(rungs) for rungs in range(fewest, blind + 1)]
    assert verdicts == ["not isomorphic"] * (blind - fewest) + ["undecided"]

    first, last, count = lesson.numbers("for the seeds {} to {}. All {} pairs are isomorphic.")
    copies = [examples.shuffled(lesson.shrikhande, seed) for seed in range(first, last + 1)]
    mapeff, isomarking = (
        sum(bool(match(lesson.shrikhande, copy, method).mapping) for copy in copies)
        for method in ("mapeff", "isomarking")
    )
    assert isomarking == len(copies) == count
    lesson.says("Only {}. IsoMarking solves all {},", mapeff, isomarking)
