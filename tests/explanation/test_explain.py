"""`explain`, against networkx and igraph."""

import gc
import math
import pickle
import random
import weakref
from collections import Counter
from functools import cache
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from igraph import Graph

import qwviz
from qwviz import InputError, Trial, examples, explain, match
from qwviz.explanation import mappings
from qwviz.explanation.explainer import Explainer
from qwviz.matching.driver import new_problem
from qwviz.matching.registry import METHODS
from tests.matching import oracles

MAKE_TRIALS = [name for name, method in METHODS.items() if method.kind != "judge"]


def explained(result):
    """Each trial, with the pairs that stood before it and its explanation."""
    standing = []
    for number, trial in enumerate(result.trials, start=1):
        del standing[len(standing) - trial.taken_back :]
        yield trial, list(standing), explain(result, number)
        if trial.accepted:
            standing.append((trial.u, trial.v))


def scattergun(G, H, seed=0):
    rng, standing = random.Random(seed), {}
    for _ in range(14):
        back = rng.randint(1, len(standing)) if len(standing) >= min(4, len(G)) else 0
        for _ in range(back):
            standing.popitem()
        u, v = rng.choice(list(G)), rng.choice(list(H))
        if accepted := u not in standing and v not in standing.values() and rng.random() < 0.6:
            standing[u] = v
        yield Trial(u, v, accepted, taken_back=back)


def recount(why, graph, side, node, earlier):
    """The value that the explanation claims for one graph, counted by networkx."""
    other = why.against[side] if why.against else node
    if why.kind == "degree":
        return graph.degree[node]
    if why.kind == "edge":
        return graph.number_of_edges(node, other)
    if why.kind == "distance":
        return nx.single_source_shortest_path_length(graph, node).get(other, math.inf)
    if why.kind == "routes":
        nodes, adjacency = list(graph), nx.to_numpy_array(graph, weight=None).astype(int).astype(object)
        return np.linalg.matrix_power(adjacency, why.length)[nodes.index(node), nodes.index(other)]
    anchors = [node, other] if why.against else [node, *(pair[side] for pair in earlier)]
    hops = [nx.single_source_shortest_path_length(graph, anchor) for anchor in anchors]
    return Counter(tuple(row.get(each, math.inf) for row in hops) for each in graph)


def check_reason(G, H, trial, earlier, why):
    assert why.against is None or why.against in earlier
    assert (why.length is not None) == (why.kind == "routes")
    ours, theirs = recount(why, G, 0, trial.u, earlier), recount(why, H, 1, trial.v, earlier)
    assert why.values[0] != why.values[1] and ours != theirs
    if why.kind != "census":
        assert why.values == (ours, theirs)
    elif why.against or not earlier:
        assert why.values in [(ours[place], theirs[place]) for place in ours | theirs]


def small_multigraphs(count):
    """With few enough symmetries to list them all."""
    graphs = map(oracles.random_multigraph, range(1000))
    return list(islice((G for G in graphs if len(G) <= 6), count))


@cache
def random_pairs():
    """Each with all its isomorphisms."""
    graphs = [*small_multigraphs(15), *(nx.gnp_random_graph(7, 0.3, seed) for seed in range(10))]
    graphs += [nx.random_regular_graph(3 + seed % 2, 10, seed) for seed in range(20)]
    pairs = []
    for seed, G in enumerate(map(nx.MultiGraph, graphs)):
        H = examples.shuffled(oracles.rewired(G, seed) if seed % 5 == 0 else G, seed)
        pairs.append((G, H, list(nx.isomorphism.MultiGraphMatcher(G, H).isomorphisms_iter())))
    return pairs


@pytest.mark.parametrize("method", [*MAKE_TRIALS, scattergun])
def test_every_reason_and_count_agrees_with_networkx(method):
    kinds = Counter()
    for seed, (G, H, every) in enumerate(random_pairs()):
        result = match(G, H, method, **({"seed": seed} if callable(method) else {}))
        for trial, earlier, why in list(explained(result))[:40]:
            before = [f for f in every if all(f[p] == q for p, q in earlier)]
            keeping = [f for f in before if f[trial.u] == trial.v]
            assert why.completable is bool(keeping)
            assert why.remaining == len(keeping if trial.accepted else before)
            assert why.sentence.startswith(f"{trial.u} → {trial.v} is") and why.sentence.endswith(".")
            kinds[why.kind] += 1
            if why.kind:
                assert not keeping
                check_reason(G, H, trial, earlier, why)
    assert kinds[None]
    if callable(method):
        assert set(kinds) == {None, "degree", "edge", "distance", "routes", "census"}


def test_the_paths_and_cycles_that_a_sentence_counts_are_there():
    seen = Counter()
    for seed in range(40):
        G = nx.random_regular_graph(3 + seed % 2, 12, seed)
        graphs = G, examples.shuffled(G, seed)
        for trial, _, why in explained(match(*graphs, "isomarking")):
            if why.kind != "routes" or " route" in why.sentence:
                continue
            counts = []
            for side, (graph, node) in enumerate(zip(graphs, trial, strict=False)):
                if why.against:
                    paths = nx.all_simple_edge_paths(graph, node, why.against[side], why.length)
                else:
                    paths = (cycle for cycle in nx.simple_cycles(graph, why.length) if node in cycle)
                counts.append(sum(len(path) == why.length for path in paths))
            verb = "has" if why.against else "is on"
            assert f"node {trial.u} {verb} {counts[0] or 'no'} " in why.sentence
            assert f"node {trial.v} {verb} {counts[1] or 'no'} " in why.sentence
            seen[verb] += 1
    assert len(seen) == 2


@pytest.mark.parametrize(
    ("graphs", "method", "remaining"),
    [
        (examples.pentagrams(), "intuitive", [2, 0, 0, 0]),
        (examples.pentagrams(), "isomarking", [2, 2, 1, 1]),
        (examples.squares(), "mapeff", [2, 2, 1, 1]),
    ],
)
def test_what_is_left_in_the_case_studies(graphs, method, remaining):
    result = match(*graphs, method)
    assert [explain(result, number).remaining for number in range(1, 5)] == remaining


def test_one_edge_decides_trial_2_whether_or_not_the_method_feels_it():
    right, wrong = (explain(match(*examples.pentagrams(), name), 2) for name in ("isomarking", "intuitive"))
    for why in (right, wrong):
        assert (why.kind, why.against, why.values, why.completable) == ("edge", ("a", "i"), (0, 1), False)
    assert right.sentence == "b → l is rejected: given a → i, l–i is an edge and b–a is not."
    assert wrong.sentence.startswith("b → l is accepted, but cannot be right: given a → i, l–i is an edge")


def test_a_pair_that_the_walk_could_feel_comes_before_a_plainer_reason():
    def third_trial(G, H):
        yield from [Trial(0, 0, True), Trial(4, 4, True), Trial(1, 2, False)]

    G = nx.cycle_graph(9)
    assert explain(match(G, G, third_trial), 3).against == (0, 0)
    explainer = Explainer(match(G, G, third_trial), 10)
    reason = explainer.reasons.find((1, 2), felt=[(4, 4)], others=[(0, 0)])
    assert (reason.kind, reason.against, reason.values) == ("distance", (4, 4), (3, 2))


@pytest.mark.parametrize("method", ["intuitive", "isomarking", "mapeff"])
def test_nearly_every_rejection_on_the_regular_groups_has_a_reason(method):
    found = Counter()
    for group in range(8, 17):
        for G, H in qwviz.experiments.pairs(group, sample=6):
            for trial, _, why in explained(match(G, H, method)):
                found[why.kind is not None] += not trial.accepted
    assert found[True] > 100 and found[True] >= 0.99 * found.total()


def test_where_no_count_differs_the_sentence_says_so():
    rook, shrikhande = oracles.rook_and_shrikhande()
    why = explain(match(shrikhande, rook, "isomarking"), 1)
    assert (why.kind, why.values, why.completable, why.remaining) == (None, None, False, 0)
    assert "only a full search" in why.sentence


def test_labels_are_reasons_and_cut_the_count():
    G = nx.cycle_graph(4)
    nx.set_node_attributes(G, dict(enumerate("CNCN")), "element")
    nx.set_edge_attributes(G, {(0, 1): 2, (1, 2): 1, (2, 3): 2, (3, 0): 1}, "bond")

    def tries(G, H):
        yield from [Trial(0, 1, False), Trial(0, 2, True), Trial(1, 1, False)]

    result = match(G, G, tries, node_label="element", edge_label="bond")
    first, second, third = (why for *_, why in explained(result))
    assert (first.kind, first.values, first.remaining) == ("node label", ("C", "N"), 2)
    assert (second.kind, second.remaining) == (None, 1)
    assert (third.kind, third.against, third.values) == ("edge label", (0, 2), (2, 1))


def test_counts_with_labels_agree_with_networkx():
    def same_bonds(ours, theirs):
        return sorted(edge["bond"] for edge in ours.values()) == sorted(
            edge["bond"] for edge in theirs.values()
        )

    for seed, G in enumerate(small_multigraphs(40)):
        H = examples.shuffled(G, seed)
        same_kind = nx.isomorphism.categorical_node_match("kind", None)
        every = list(nx.isomorphism.MultiGraphMatcher(G, H, same_kind, same_bonds).isomorphisms_iter())
        for trial, earlier, why in explained(match(G, H, scattergun, seed=seed, **oracles.LABELS)):
            keeping = [f for f in every if all(f[p] == q for p, q in [*earlier, trial[:2]])]
            assert why.completable is bool(keeping)
            assert not (keeping and why.kind)
            assert not trial.accepted or why.remaining == len(keeping)


@pytest.mark.parametrize("G", [nx.complete_graph(30), nx.hypercube_graph(6), nx.balanced_tree(2, 5)])
def test_large_counts_agree_with_igraph(G):
    G = nx.convert_node_labels_to_integers(G)
    result, colours = match(G, examples.shuffled(G)), [0] * len(G)
    for number, trial in enumerate(result.trials[:20], start=1):
        colours[trial.u] = number
        assert explain(result, number).remaining == Graph.from_networkx(G).count_automorphisms(color=colours)


def test_without_time_a_reason_still_settles_it():
    result = match(*examples.pentagrams(), "intuitive")
    first, second = (explain(result, number, timeout=0) for number in (1, 2))
    assert (first.completable, first.remaining, first.sentence) == (None, None, result.trials[0].reason)
    assert (second.kind, second.completable, second.remaining) == ("edge", False, 0)
    assert explain(result, 1, timeout=None).remaining == 2


def test_a_paused_count_goes_on_where_it_stopped(monkeypatch):
    clock = iter(range(10**6))
    monkeypatch.setattr(mappings, "monotonic", clock.__next__)  # each look at the clock takes a second
    G = nx.petersen_graph()
    counts, slices = mappings.Mappings(new_problem(G, G, METHODS["mapeff"]), math.inf), 0
    while (found := counts.keeping([(0, 3)], until=next(clock) + 4)) is None:
        slices += 1
    assert found.count == 12 and slices > 3 and not counts.gave_up


def test_explaining_leaves_the_result_as_it_was():
    result = match(*examples.squares(), "walkrefine")
    explain(result, 1)
    assert pickle.loads(pickle.dumps(result)).mapping == result.mapping
    watcher = weakref.ref(result)
    del result
    gc.collect()
    assert watcher() is None


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        *(((match(*examples.squares(), "mapeff"), n), "Choose 1 to 6") for n in (0, -1, 7, 1.5, True, "2")),
        ((match(*examples.squares(), "qiang1"), 1), "made no trials"),
        ((nx.Graph(), 1), "not Graph"),
    ],
)
def test_bad_input_names_its_cause(arguments, words):
    with pytest.raises(InputError, match=words):
        explain(*arguments)
