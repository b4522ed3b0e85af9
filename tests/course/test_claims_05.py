"""The numbers and statements in the prose of lesson 5."""

import math
from itertools import permutations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
from numpy.testing import assert_allclose

from qwviz import ctqw, examples, experiments, match, step_through, symmetries
from tests.course.claims import Lesson, Page, arrows
from tests.matching.papers_oracle import emms_d, indicator_graph

lesson = Lesson(5)
G, H = examples.squares()


def test_table_one():
    whole, pairs = indicator_graph(G, H), len(G) * len(H)
    lesson.says("has {} + {} + {} = {} nodes", len(G), len(H), pairs, len(whole))
    lesson.says("and {} + {} + {} = {} edges", G.size(), H.size(), 2 * pairs, whole.size())
    lesson.says("For the squares you should get ({}, {}).", len(whole), whole.size())
    rows = emms_d(G, H)[..., :3].real.reshape(-1, 3)
    assert rows.round(4).tolist() == [[0.1667, -0.0556, 0.0741]] * len(rows)  # typed from the paper
    lesson.says("all {} rows are the same. So all {} pairs are candidates.", len(rows), pairs)

    arcs, degree = 2 * (G.size() + H.size()), whole.degree["Ga"]
    lesson.says("starts with {} on each of {} arcs, and {} of them arrive", arcs**-0.5, arcs, G.degree["a"])
    lesson.says("With its {} indicators, a has degree {}.", len(H), degree)
    lesson.says(rf"\frac{{2}}{{{degree}}}\left(\frac14 + \frac14\right) = \frac1{1 / rows[0, 0]:.0f} to each")


def test_the_first_amplitude_for_the_pentagrams():
    left, right = examples.pentagrams()
    arcs, degree = 2 * (left.size() + right.size()), indicator_graph(left, right).degree["Ga"]
    lesson.says("each with {} nodes and {} edges", len(left), left.size())
    lesson.says(r"Each of {} arcs starts with 1/\sqrt{{}}", arcs, arcs)
    lesson.says("The degree is {} + {} = {}.", left.degree["a"], len(right), degree)
    for amplitude in emms_d(left, right)[..., 0].flat:
        lesson.says("That gives about {}.", amplitude)


def test_emms_loses_edges():
    proposed = match(G, H, "emms-d").proposed
    lost = sum(not H.has_edge(proposed[u], proposed[v]) for u, v in G.edges)
    right = len(list(nx.vf2pp_all_isomorphisms(G, H)))
    lesson.says(f"It proposes {arrows(proposed)}.")
    lesson.says("{} of the {} edges land on nothing.", lost, G.size())
    lesson.says("Of the {}! = {} ways to pick partners, {} are right.", len(G), math.factorial(len(G)), right)


def test_degrees_miss_b_to_i_and_the_echoes_do_not(tmp_path):
    for graph, node in [(lesson.tied(G, "ab"), "b"), (lesson.tied(H, "hi"), "i")]:
        degrees = [degree for _, degree in graph.degree]
        lesson.says("Both graphs have {} edges, both have degrees {}, {}, {}, {},", graph.size(), *degrees)
        lesson.says("b and i both have degree {}.", graph.degree[node])
    agreeing = np.isclose(lesson.from_b, lesson.from_i).tolist().index(False)
    rejected = 1 + [trial[:2] for trial in match(G, H, "mapeff").trials].index(("b", "i"))
    lesson.says("The two sides agree for {} steps, and part at step {},", agreeing, agreeing + 1)
    lesson.says("{} against {}.", *(ripple[agreeing] for ripple in lesson.ripples.values()))
    step_through(match(G, H, "mapeff"), trial=rejected).save(tmp_path / "trial.svg")
    shown = Page("the stepper", " ".join(ElementTree.parse(tmp_path / "trial.svg").getroot().itertext()))
    assert shown.printed("{} against {}.") == lesson.printed("{} against {}.")
    lesson.says("In trial {} the two echoes part at step {}", rejected, agreeing + 1)


def test_the_table_of_trials():
    def new_edge(graph, new, last):
        return f"{new}–{last}, a {'side' if graph.has_edge(new, last) else 'diagonal'}"

    result = match(G, H, "mapeff")
    lesson.says("NodeMap on each of the {} pairs", len(G) * len(H))
    lesson.says("All {} pass", sum(map(len, result.candidates.values())))
    lesson.says("Step through the {} trials.", result.trial_count)
    for number, trial in enumerate(result.trials, 1):
        edges = "none | none"
        if trial.edges:
            in_g, in_h = trial.edges[-1]
            edges = f"{new_edge(G, *in_g)} | {new_edge(H, *in_h)}"
        outcome = "accepted" if trial.accepted else "rejected"
        lesson.says(f"| {number} | {trial.u} → {trial.v} | {edges} | {outcome} |")
    lesson.says(f"The mapping {arrows(result.mapping)} passes")


def test_the_last_edge_brings_back_the_half_turn():
    orders = [symmetries(lesson.tied(G, "abcd"[:k])).order for k in (1, 2, 3, 4)]
    lesson.says("The square has {} symmetries", orders[0])
    lesson.says("{}, then {}, then {}, then {}.", *orders)
    lesson.says("the count runs {}, {}, {}, {}.", *orders)
    lesson.says("what it did in trial {}?", match(G, H, "mapeff").trial_count)
    (a, d), (b, c) = map(sorted, symmetries(lesson.tied(G, "abcd")).orbits)
    lesson.says("looking the same? Answer: A half turn.")
    lesson.says(f"The half turn swaps {a} with {d}, and {b} with {c}.")
    place = nx.get_node_attributes(G, "pos")
    assert_allclose([place[a], place[b]], np.negative([place[d], place[c]]))
    assert symmetries(lesson.tied(G, "abcd"), fixed="d").order == 1


def test_every_chain_round_the_square_can_be_run_backwards():
    chains = {order: lesson.tied(G, order) for order in permutations(G)}
    for order, graph in chains.items():
        backwards = nx.relabel_nodes(graph, dict(zip(order, reversed(order), strict=True)))
        assert sorted(map(sorted, graph.edges())) == sorted(map(sorted, backwards.edges()))
    lesson.says("each of the {} possible orders", len(chains))
    lesson.says("{}. The chain is a U", min(symmetries(graph).order for graph in chains.values()))
    shapes = {tuple(map(G.has_edge, order[:-1], order[1:])) for order in chains}
    lesson.says("can have only {} shapes", len(shapes))


def test_the_frucht_graph():
    frucht, copy = lesson.frucht, lesson.copy
    [right] = nx.vf2pp_all_isomorphisms(frucht, copy)
    [degree] = {degree for _, degree in frucht.degree}
    lesson.says("has {} nodes, each of degree {}, and no symmetry", len(frucht), degree)
    lesson.says("Every node has {} neighbours and {} indicators", degree, len(copy))
    emms, mapeff = (match(frucht, copy, method) for method in ("emms-d", "mapeff"))
    assert (emms.candidates, emms.verdict) == ({u: list(copy) for u in frucht}, "undecided")
    lesson.says("Of the {} pairs, how many will be candidates", len(frucht) * len(copy))

    assert mapeff.mapping == right
    candidates = sum(map(len, mapeff.candidates.values()))
    twins = [u for u, partners in mapeff.candidates.items() if len(partners) > 1]
    lesson.says("leave just {} candidates. {} are right.", candidates, len(right))
    lesson.says("{} more appear because {} nodes have equal echoes", candidates - len(right), len(twins))
    lesson.says("The other {} nodes are settled at once", len(frucht) - len(twins))
    lesson.says("auxiliary edges decide the last {}.", len(twins))
    assert_allclose(*(ctqw(frucht, [1, 2, 3], start=u).probabilities[:, u] for u in twins))
    assert {trial.u for trial in mapeff.trials if trial.edges} == set(twins)


def test_the_sizes_of_the_joined_graphs():
    size, indicators, node_map = lesson.numbers(
        "Two graphs of {} nodes need {} nodes. NodeMap's graph has {},"
    )
    graph = nx.empty_graph(size)
    assert (len(indicator_graph(graph, graph)), 2 * size + 1) == (indicators, node_map)


def test_mapeff_can_fail_on_isomorphic_graphs():
    assert any(match(*pair, "mapeff").verdict == "undecided" for pair in experiments.pairs(16))
