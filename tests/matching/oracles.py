"""Graphs to test on, and answers from other people's code."""

import random
from collections import Counter, defaultdict
from functools import cache
from itertools import combinations

import igraph
import networkx as nx

from qwviz.matching.registry import METHODS

EXACT = [name for name, method in METHODS.items() if method.kind == "exact"]
LABELS = {"node_label": "kind", "edge_label": "bond"}


def ends_of(G, a, b):
    return (a, b) if G.is_directed() else frozenset((a, b))


def subdivided(G, labelled=False, fixed=()):
    """A simple graph for bliss, with a node on every edge, and what each of its nodes stands for.

    A directed edge gets a second node, on the side of its head.
    """
    number = {node: i for i, node in enumerate(G)}
    colours = [
        repr((data["kind"] if labelled else 0, node in fixed and node)) for node, data in G.nodes(data=True)
    ]
    colours = [f"node {colour} {node in fixed}" for node, colour in zip(G, colours, strict=True)]
    bundles = defaultdict(list)
    for a, b, data in G.edges(data=True):
        bundles[ends_of(G, number[a], number[b])].append(repr(data["bond"]) if labelled else "")
    edges = []
    for ends, bonds in bundles.items():
        if G.is_directed():
            edges += [(ends[1], len(colours)), (len(colours), len(colours) + 1)]
            colours.append("head")
        edges += [(end, len(colours)) for end in (ends[:1] if G.is_directed() else ends)]
        colours.append(f"edge {sorted(bonds)}")
    return igraph.Graph(len(colours), edges), colours


def numbers(colours, among):
    return [sorted(set(among)).index(colour) for colour in colours]


def isomorphic(G, H, labelled=False):
    (a, in_g), (b, in_h) = subdivided(G, labelled), subdivided(H, labelled)
    if Counter(in_g) != Counter(in_h):
        return False
    return a.isomorphic_bliss(b, color1=numbers(in_g, in_g), color2=numbers(in_h, in_g))


def group(G, fixed=(), labelled=False):
    """The order and the orbits, from bliss."""
    graph, colours = subdivided(G, labelled, fixed)
    colours, nodes = numbers(colours, colours), list(G)
    moves = nx.empty_graph(nodes)
    for generator in graph.automorphism_group(color=colours):
        moves.add_edges_from((node, nodes[image]) for node, image in zip(nodes, generator, strict=False))
    return graph.count_automorphisms(color=colours), list(nx.connected_components(moves))


def keeps_everything(G, H, mapping, labelled=False):
    def edges(graph, name):
        return Counter(
            (ends_of(graph, name(a), name(b)), data["bond"] if labelled else 0)
            for a, b, data in graph.edges(data=True)
        )

    one_to_one = set(mapping) == set(G) and set(mapping.values()) == set(H) and len(G) == len(H)
    labels = not labelled or all(G.nodes[u]["kind"] == H.nodes[v]["kind"] for u, v in mapping.items())
    return one_to_one and labels and edges(G, mapping.get) == edges(H, lambda node: node)


def assert_right(result, G, H, expected, labelled=False):
    assert result.verdict == ("isomorphic" if expected else "not isomorphic"), (G.edges, H.edges, result)
    assert keeps_everything(G, H, result.mapping, labelled) if expected else result.mapping is None


@cache
def atlas_pairs():
    """Every two atlas graphs of one size (none are isomorphic), and whether their degrees agree."""
    by_size = defaultdict(list)
    for graph in nx.graph_atlas_g():
        by_size[len(graph), graph.size()].append((graph, degrees(graph)))
    return [(G, H, a == b) for graphs in by_size.values() for (G, a), (H, b) in combinations(graphs, 2)]


def degrees(G):
    return sorted(degree for _, degree in G.degree)


def random_multigraph(seed, kind=nx.MultiGraph):
    """Small, labelled and often symmetric, with loops, parallel edges and repeated components."""
    rng = random.Random(seed)
    size, kinds, bonds = rng.randint(1, 7), rng.choice(["A", "A", "AB"]), rng.choice(["x", "xy", "xyz"])
    part = kind()
    part.add_nodes_from((node, {"kind": rng.choice(kinds)}) for node in range(size))
    if rng.random() < 0.5:
        for _ in range(rng.randint(0, 2 * size)):
            part.add_edge(rng.randrange(size), rng.randrange(size), bond=rng.choice(bonds))
    else:  # regular, so that degrees say nothing
        for _ in range(rng.randint(1, 2)):
            part.add_edges_from(enumerate(rng.sample(range(size), size)), bond=rng.choice(bonds))
    return nx.disjoint_union_all([part] * rng.choice([1, 1, 2, 3]))


def shuffled(G, seed):
    """For graphs of any kind, directed ones too."""
    rng, copy = random.Random(seed), type(G)()
    name = dict(zip(G, rng.sample(list(G), len(G)), strict=True))
    copy.add_nodes_from((name[node], G.nodes[node]) for node in rng.sample(list(G), len(G)))
    edges = [(name[a], name[b], data) for a, b, data in G.edges(data=True)]
    copy.add_edges_from(rng.sample(edges, len(edges)))
    return copy


def rewired(G, seed):
    """Two edges swap ends, which keeps the degrees and may or may not change the graph."""
    H = G.copy()
    if H.size() >= 2:
        (a, b, i, first), (c, d, j, second) = random.Random(seed).sample(
            list(H.edges(keys=True, data=True)), 2
        )
        H.remove_edges_from([(a, b, i), (c, d, j)])
        H.add_edges_from([(a, d, first), (c, b, second)])
    return H


def rook_and_shrikhande():
    rook = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))
    steps = [(0, 1), (1, 0), (1, 1)]
    return rook, nx.Graph(((a, b), ((a + x) % 4, (b + y) % 4)) for a, b in rook for x, y in steps)


def cone(*parts):
    """The parts side by side, with one more node joined to everything."""
    graph = nx.disjoint_union_all(parts)
    graph.add_edges_from([("apex", node) for node in graph])
    return graph


def read_all(path):
    return [nx.from_graph6_bytes(line) for line in path.read_bytes().split()]
