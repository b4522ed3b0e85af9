"""The papers' methods once more, on matrices and edge lists. They share no code with ``methods/``."""

from itertools import combinations, permutations, product

import networkx as nx
import numpy as np
from scipy.linalg import expm

from qwviz import dtqw

TOLERANCE = 1e-9


def multigraph(G):
    """A copy on the numbers 0, 1, 2, ... in the graph's order."""
    return nx.MultiGraph(nx.convert_node_labels_to_integers(G))


def propagators(G):
    step = expm(-1j * nx.laplacian_matrix(G).toarray())
    return np.array([step, step @ step, step @ step @ step])


def judge_walks(G):
    """Entry [v, w, t] is the amplitude at w in the walk for v."""
    starts = np.array([[degree + 2 * (w == v) for w, degree in G.degree] for v in G], dtype=float)
    starts /= np.linalg.norm(starts, axis=1, keepdims=True)
    return np.einsum("twx,vx->vwt", propagators(G), starts)


def signatures(G):
    return np.einsum("vvt->vt", judge_walks(G))


def pair_up(left, right):
    """Each vector of `left` takes the first equal, unused one of `right`. None if one is left over."""
    free, pairs = list(range(len(right))), {}
    for i, vector in enumerate(left):
        pairs[i] = next((j for j in free if np.abs(vector - right[j]).max() < TOLERANCE), None)
        if pairs[i] is None:
            return None
        free.remove(pairs[i])
    return pairs


def qiang1(G, H):
    return pair_up(signatures(G), signatures(H)) is not None


def mark(G, anchors):
    """IsoMarking's Algorithm 1."""
    G = G.copy()
    for age, anchor in enumerate(anchors):
        new = range(len(G), len(G) + [1, 2, *range(2, age + 1)][age])
        G.add_edges_from(product([anchor], new) if age < 2 else combinations([anchor, *new], 2))
    return G


def isomarking(G, H, memory):
    """IsoMarking's Algorithm 2, as a list of (u, v, accepted)."""
    G, H, trials, mapping = multigraph(G), multigraph(H), [], {}
    if not qiang1(G, H):
        return trials
    for u in G:
        last = list(mapping)[::-1][:memory]
        for v in [v for v in H if v not in mapping.values()]:
            trials.append((u, v, qiang1(mark(G, [u, *last]), mark(H, [v, *map(mapping.get, last)]))))
            if trials[-1][2]:
                mapping[u] = v
                break
        else:
            break
    return trials


def qiang3(G, H):
    G, H, trials = multigraph(G), multigraph(H), []
    if not qiang1(G, H):
        return trials
    on_g, on_h = judge_walks(G), judge_walks(H)
    for u, v in product(G, H):
        mapping = pair_up(on_g[u], on_h[v])
        trials.append((u, v, mapping is not None and keeps_edges(G, H, mapping)))
        if trials[-1][2]:
            break
    return trials


def keeps_edges(G, H, mapping):
    if len(mapping) != len(G) or set(mapping) != set(G) or set(mapping.values()) != set(H):
        return False
    return all(G.number_of_edges(a, b) == H.number_of_edges(mapping[a], mapping[b]) for a in G for b in G)


def indicator_graph(G, H):
    graph = nx.union(G, H, rename=("G", "H"))
    for u, v in product(G, H):
        graph.add_edges_from([(f"G{u}", f"{u}|{v}"), (f"H{v}", f"{u}|{v}")])
    return graph


def emms_c(G, H):
    """Entry [u, v, t] is that indicator's amplitude."""
    G, H = multigraph(G), multigraph(H)
    start = np.array([*(d for _, d in G.degree), *(-d for _, d in H.degree), *[0] * len(G) ** 2])
    states = propagators(indicator_graph(G, H)) @ (start / np.linalg.norm(start))
    return states.T[2 * len(G) :].reshape(len(G), len(H), 3)


def emms_d(G, H):
    """Entry [side, u, v, step] is the arc from that side into that indicator."""
    G, H = multigraph(G), multigraph(H)
    own = nx.union(G, H, rename=("G", "H")).to_directed().edges()
    walk = dtqw(indicator_graph(G, H), 2 * len(G), start=dict.fromkeys(own, 1))
    arc = dict(zip(walk.arcs, walk.amplitudes[1:].T, strict=True))
    from_g = [[arc[f"G{u}", f"{u}|{v}"] for v in H] for u in G]
    from_h = [[arc[f"H{v}", f"{u}|{v}"] for v in H] for u in G]
    return np.array([from_g, from_h])


def node_map_gap(in_g, in_h, size, u, v):
    """MapEff's Algorithm 1 on two lists of edges: one vectorised Grover walk on the joined graph."""
    c = 2 * size
    edges = [(u, c), (size + v, c), *in_g, *((size + a, size + b) for a, b in in_h)]
    proper, loops = [edge for edge in edges if edge[0] != edge[1]], [a for a, b in edges if a == b]
    tails, heads = np.array([*proper, *((b, a) for a, b in proper), *((a, a) for a in loops)]).T
    reverse = np.arange(len(heads))
    reverse[: 2 * len(proper)] = np.roll(reverse[: 2 * len(proper)], len(proper))
    shares = 2 / np.bincount(heads)
    state = ((tails != c) & (heads != c)) / np.sqrt(len(heads) - 4)
    gap = 0.0
    for _ in range(2 * size):
        state = (shares * np.bincount(heads, state))[tails] - state[reverse]
        gap = max(gap, abs(state[0] - state[1]))
    return gap


def mapeff(G, H):
    """MapEff's Algorithm 2: the candidates, and the trials as (u, v, accepted, gap)."""
    size, trials, mapping = len(G), [], {}
    in_g, in_h = (
        [*graph.edges(), *((node, node) for node in nx.isolates(graph))] for graph in map(multigraph, (G, H))
    )
    gaps = [[node_map_gap(in_g, in_h, size, u, v) for v in range(size)] for u in range(size)]
    candidates = [[v for v, gap in enumerate(row) if gap <= TOLERANCE] for row in gaps]
    if not all(candidates):
        return candidates, trials
    for u in [u for u in range(size) if len(candidates[u]) == 1] or [0]:
        if candidates[u][0] in mapping.values():
            return candidates, trials
        mapping[u] = candidates[u][0]
        trials.append((u, mapping[u], True, gaps[u][mapping[u]]))
    for u in [u for u in range(size) if u not in mapping]:
        a, b = list(mapping.items())[-1]
        for v in [v for v in candidates[u] if v not in mapping.values()]:
            gap = node_map_gap([*in_g, (u, a)], [*in_h, (v, b)], size, u, v)
            trials.append((u, v, gap <= TOLERANCE, gap))
            if gap <= TOLERANCE:
                mapping[u] = v
                in_g, in_h = [*in_g, (u, a)], [*in_h, (v, b)]
                break
        else:
            break
    return candidates, trials


def douglas_wang(G, references):
    """For each choice of references, the sorted node probabilities at each step, by one dense step matrix."""
    G = multigraph(G)
    arcs = list(G.to_directed().edges(keys=True))
    step = np.zeros((len(arcs), len(arcs)))
    for (row, (v, w, key)), (column, arriving) in product(enumerate(arcs), repeat=2):
        if arriving[1] == v:
            step[row, column] = 2 / sum(head == v for _, head, _ in arcs) - (arriving == (w, v, key))
    heads, found = np.array([head for _, head, _ in arcs]), []
    for chosen in permutations(G, references):
        phase = dict(zip(chosen, [1j, np.exp(1j * np.pi / 3)], strict=False))
        state, rows = np.full(len(arcs), len(arcs) ** -0.5), []
        for _ in range(2 * len(G)):
            state = np.array([phase.get(head, 1) for head in heads]) * (step @ state)
            rows.append(np.sort(np.bincount(heads, np.abs(state) ** 2, len(G))))
        found.append(np.ravel(rows))
    return np.array(found)


def numbered_trials(result, G, H):
    """A result's trials in the form that the functions above give."""
    in_g, in_h = list(G), list(H)
    return [(in_g.index(trial.u), in_h.index(trial.v), trial.accepted) for trial in result.trials]
