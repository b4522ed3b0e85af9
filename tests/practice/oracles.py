"""The answers, worked out from the definitions. Nothing here comes from qwviz."""

from fractions import Fraction
from itertools import combinations, pairwise

import igraph
import networkx as nx
import numpy as np
from scipy.linalg import expm
from scipy.optimize import linear_sum_assignment


def isomorphisms(G, H, pairs=()):
    first, second = (igraph.Graph.Adjacency(nx.to_numpy_array(g).tolist(), mode="undirected") for g in (G, H))
    found = [dict(zip(G, (list(H)[v] for v in f), strict=True)) for f in second.get_isomorphisms_vf2(first)]
    assert all(H.has_edge(f[a], f[b]) for f in found for a, b in G.edges)
    return [f for f in found if all(f[u] == v for u, v in pairs)]


def echoes(G, H, u, v, chain=()):
    """The exact Grover walk of NodeMap. Each pair of `chain` is tied to the next, and the last to (u, v)."""
    edges = [((side, a), (side, b)) for side, graph in enumerate((G, H)) for a, b in graph.edges]
    edges += [((s, old[s]), (s, new[s])) for old, new in pairwise([*chain, (u, v)]) for s in (0, 1)]
    state = [Fraction(1)] * (2 * len(edges)) + [Fraction(0)] * 4
    # Arc i ^ 1 is the reverse of arc i.
    arcs = [arc for a, b in [*edges, ((0, u), "c"), ((1, v), "c")] for arc in ((a, b), (b, a))]
    heard = [], []
    for _ in range(2 * len(G)):
        arriving = {}
        for (_, head), amplitude in zip(arcs, state, strict=True):
            arriving.setdefault(head, []).append(amplitude)
        twice_mean = {node: 2 * sum(values) / len(values) for node, values in arriving.items()}
        state = [twice_mean[tail] - state[i ^ 1] for i, (tail, _) in enumerate(arcs)]
        heard[0].append(state[-4] - 1)
        heard[1].append(state[-2] - 1)
    return heard


def parting(G, u, v):
    steps = enumerate(zip(*echoes(G, G, u, v), strict=True), 1)
    return next((step for step, (ours, theirs) in steps if ours != theirs), None)


def candidates(G, H, u):
    return [v for v in H if G.degree[u] == H.degree[v] and agree(G, H, u, v)]


def agree(G, H, u, v, chain=()):
    ours, theirs = echoes(G, H, u, v, chain)
    return ours == theirs


def signatures(G, marked):
    """`marked` is newest first: one leaf, two leaves, a triangle and a clique of four."""
    graph = nx.Graph(G)
    for age, node in enumerate(marked):
        new = [("mark", age, k) for k in range([1, 2, 2, 3][age])]
        graph.add_edges_from([(node, other) for other in new] if age < 2 else combinations([node, *new], 2))
    A = nx.to_numpy_array(graph)
    starts = A.sum(axis=1) + 2 * np.eye(len(A))
    starts /= np.linalg.norm(starts, axis=1, keepdims=True)
    second = expm(-1j * (np.diag(A.sum(axis=1)) - A))
    return np.array([(starts @ np.linalg.matrix_power(second, t)).diagonal() for t in (1, 2, 3)]).T


def passes(G, H, pairs, method):
    """The last pair's trial. MapEff is taken to have tied all the others."""
    *accepted, (u, v) = pairs
    if method == "mapeff":
        return agree(G, H, u, v) and agree(G, H, u, v, accepted)
    marks = list(pairs)[::-1][: 4 if method == "isomarking" else 1]
    ours, theirs = signatures(G, [u for u, _ in marks]), signatures(H, [v for _, v in marks])
    gaps = np.abs(ours[:, None] - theirs).max(axis=2)
    return bool(gaps[linear_sum_assignment(gaps)].max() < 1e-9)


def intuitive_run(G, H):
    found = {}
    for u in G:
        found[u] = next(v for v in H if v not in found.values() and passes(G, H, [(u, v)], "intuitive"))
    return list(found.items())


def differences(G, H, pairs):
    """Whether each differs for the last pair: degrees, edges to the others, hops to them, and triangles."""
    *accepted, (u, v) = pairs
    ours, theirs = nx.shortest_path_length(G, u), nx.shortest_path_length(H, v)
    return [
        G.degree[u] != H.degree[v],
        any(G.has_edge(u, p) != H.has_edge(v, q) for p, q in accepted),
        any(ours.get(p) != theirs.get(q) for p, q in accepted),
        nx.triangles(G, u) != nx.triangles(H, v),
    ]


def by_the_rules(G, node, step):
    """The degrees and the number of cycles that the two rules compare."""
    degrees = [G.degree[w] for w, hops in nx.shortest_path_length(G, node).items() if 2 * hops + 1 == step]
    return sorted(degrees), sum(len(c) == step - 1 and node in c for c in nx.simple_cycles(G, step - 1))


def first_wrong(G, H, pairs):
    """The place of the first pair that leaves no isomorphism."""
    every = isomorphisms(G, H)
    kept = [any(all(f[u] == v for u, v in pairs[: k + 1]) for f in every) for k in range(len(pairs))]
    return kept.index(False) if False in kept else None
