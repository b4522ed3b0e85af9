"""Lesson 5's table of steps, followed to the letter, and the echoes worked out in fractions."""

import math
from collections import Counter
from fractions import Fraction

import networkx as nx


def heard(G, node):
    """By step: the degrees that the table lists, and the number of cycles that it counts."""
    hops, found = nx.shortest_path_length(G, node), Counter()
    for other, k in hops.items():
        found[2 * k + 1, "degree", G.degree[other]] += G.number_of_edges(node, other) if k == 1 else 1
    for cycle in nx.simple_cycles(G):
        sides = [G.number_of_edges(*side) for side in nx.utils.pairwise(cycle, cyclic=True)]
        ways = math.prod(sides) if len(cycle) > 2 else math.comb(sides[0], 2)
        found[len(cycle) + 1 + 2 * min(hops[other] for other in cycle), "cycle", len(cycle)] += ways
    return found


def by_the_table(ours, theirs):
    """The first step at which two results of `heard` differ, or None."""
    return min((step for step, *_ in (ours - theirs) + (theirs - ours)), default=None)


def round_trips(G, node, hops):
    """The chance of each route of so many hops from `node` back to it."""
    routes = {(node,): Fraction(1)}
    for _ in range(hops):
        routes = {
            (*route, other): chance * G.number_of_edges(route[-1], other) / G.degree[route[-1]]
            for route, chance in routes.items()
            for other in G[route[-1]]
        }
    return {route: chance for route, chance in routes.items() if route[-1] == node}


def return_chance(G, node, hops):
    return sum(round_trips(G, node, hops).values())


def echo(G, node):
    """Steps 1 to 2N of the ripple that comes back to a new node, hung on `node`."""
    G = nx.MultiGraph(G)
    G.add_edge(node, "new")
    state = {(x, y, key): -Fraction("new" in (x, y)) for x, y, key in G.to_directed().edges}
    found = []
    for _ in range(2 * (len(G) - 1)):
        arriving = Counter()
        for (_, y, _), amplitude in state.items():
            arriving[y] += amplitude
        state = {(y, x, key): 2 * arriving[y] / G.degree[y] - value for (x, y, key), value in state.items()}
        found.append(state[node, "new", 0])
    return found


def parting(ours, theirs):
    """The first step at which two echoes differ, or None."""
    return next((step for step, (a, b) in enumerate(zip(ours, theirs, strict=False), 1) if a != b), None)
