"""Directed graphs, against brute force, networkx and igraph."""

import random
from collections import Counter
from itertools import combinations, permutations, product

import networkx as nx
import pytest

from qwviz import InputError, match, symmetries
from qwviz.matching.check import conflicts
from qwviz.matching.driver import new_problem
from qwviz.matching.exact import weights
from qwviz.matching.registry import DEFAULT, METHODS
from tests.matching import oracles
from tests.matching.oracles import LABELS, assert_right, shuffled


def digraphs(size, arcs):
    for chosen in product([False, True], repeat=len(arcs)):
        G = nx.empty_graph(size, nx.DiGraph)
        G.add_edges_from(arc for arc, present in zip(arcs, chosen, strict=True) if present)
        yield G


def relabellings(G):
    return [sorted((order[a], order[b]) for a, b in G.edges) for order in permutations(G)]


def paley_tournament(prime):
    return nx.DiGraph((a, (a + b * b) % prime) for a in range(prime) for b in range(1, prime))


@pytest.mark.parametrize(
    ("size", "arcs", "count"),
    [(3, list(product(range(3), repeat=2)), 104), (4, list(permutations(range(4), 2)), 218)],
    ids=["with loops", "without"],
)
def test_every_small_digraph_agrees_with_brute_force(size, arcs, count):
    firsts = {}
    for G in digraphs(size, arcs):
        first = firsts.setdefault(tuple(min(relabellings(G))), G)
        assert_right(match(G, first), G, first, True)
    assert len(firsts) == count  # OEIS A000595 and A000273
    for G in firsts.values():
        assert symmetries(G).order == relabellings(G).count(sorted(G.edges))
    for G, H in combinations(firsts.values(), 2):
        if G.size() == H.size():
            assert_right(match(G, H), G, H, False)


@pytest.mark.parametrize("walk", ["full", "sparse"])
@pytest.mark.parametrize("labelled", [False, True])
def test_multidigraphs_agree_with_bliss(monkeypatch, labelled, walk):
    if walk == "sparse":
        monkeypatch.setattr(weights, "FULL_WALK_NODES", 0)
    verdicts, labels = [], LABELS if labelled else {}
    for seed in range(150):
        G = oracles.random_multigraph(seed, nx.MultiDiGraph)
        H = shuffled([G, G.reverse(), oracles.rewired(G, seed)][seed % 3], seed)
        verdicts.append(oracles.isomorphic(G, H, labelled))
        assert labelled or len(G) > 7 or verdicts[-1] == nx.is_isomorphic(G, H)
        assert_right(match(G, H, **labels), G, H, verdicts[-1], labelled)
        fixed = list(H)[: seed % 2]
        found = symmetries(H, fixed=fixed, **labels)
        assert (found.order, found.orbits) == oracles.group(H, fixed, labelled)
    assert 50 < sum(verdicts) < 130


@pytest.mark.parametrize(
    ("G", "order"),
    [
        (nx.cycle_graph(400, nx.DiGraph), 400),
        (nx.path_graph(500, nx.DiGraph), 1),
        (nx.complete_graph(6, nx.DiGraph), 720),
        (nx.DiGraph(combinations(range(30), 2)), 1),
        (nx.balanced_tree(2, 5, nx.DiGraph), 2**31),
        (paley_tournament(43), 43 * 21),
        (paley_tournament(311), 311 * 155),
    ],
    ids=["cycle", "path", "complete", "ranking", "tree", "tournament", "large tournament"],
)
def test_closed_forms(G, order):
    H = shuffled(G, 1)
    assert_right(match(G, H), G, H, True)
    assert symmetries(H).order == order


def test_the_labels_of_a_two_way_pair_keep_their_directions():
    G = nx.DiGraph([(0, 1, {"bond": "x"}), (1, 0, {"bond": "y"}), (1, 2, {"bond": "x"})])
    H = nx.DiGraph([(0, 1, {"bond": "y"}), (1, 0, {"bond": "x"}), (1, 2, {"bond": "x"})])
    assert match(G, H).verdict == "isomorphic"
    assert match(G, H, edge_label="bond").verdict == "not isomorphic"


def test_stars_are_told_apart_by_in_and_out_degrees():
    outwards = nx.DiGraph([(0, 1), (0, 2), (0, 3)])
    assert match(outwards, outwards.reverse(copy=False)).reason == (
        "G has 1 node with in-degree 0 and out-degree 3, and H has none, so no mapping can fit."
    )


def test_the_check_keeps_directions():
    for seed in range(100):
        G, rng = oracles.random_multigraph(seed, nx.MultiDiGraph), random.Random(seed)
        H, size = G.reverse(), rng.randint(0, len(G))
        proposed = dict(zip(rng.sample(list(G), size), rng.sample(list(H), size), strict=True))
        in_g, in_h = Counter(G.edges()), Counter(H.edges())
        pairs = product(sorted(proposed), repeat=2)
        expected = [(a, b) for a, b in pairs if in_g[a, b] != in_h[proposed[a], proposed[b]]]
        assert conflicts(new_problem(G, H, METHODS[DEFAULT]), proposed) == expected


@pytest.mark.parametrize("method", sorted(set(METHODS) - {DEFAULT}))
def test_other_methods_say_that_they_cannot_honour_directions(method):
    G = nx.DiGraph([(0, 1)])
    with pytest.raises(InputError, match=r"cannot honour directions.*walkrefine.*to_undirected\(\)"):
        match(G, G, method)


def test_one_directed_graph_and_one_undirected():
    directed, undirected = nx.DiGraph([(0, 1)]), nx.Graph([(0, 1)])
    with pytest.raises(InputError, match=r"G is directed and H is not.*G.to_undirected.*H.to_directed"):
        match(directed, undirected)
    with pytest.raises(InputError, match=r"H is directed and G is not.*H.to_undirected.*G.to_directed"):
        match(undirected, directed)
