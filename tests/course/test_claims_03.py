"""The statements in lesson 3, against SciPy, networkx and the papers' tables."""

import math
from itertools import combinations, product

import networkx as nx
import numpy as np
from scipy.linalg import expm

from qwviz import examples
from tests.course.claims import Lesson
from tests.course.lessons import LESSONS, read
from tests.matching import papers_oracle

lesson = Lesson(3)


def probabilities(G):
    """By time, node and start."""
    laplacian = nx.laplacian_matrix(G).toarray()
    return np.array([abs(expm(-1j * laplacian * t)) ** 2 for t in (0.7, 1.9, 3.1, 5.3)])


def alike(G):
    found, nodes = probabilities(G), list(G)
    pairs = combinations(range(len(G)), 2)
    return [(nodes[u], nodes[v]) for u, v in pairs if np.allclose(found[:, u, u], found[:, v, v], atol=1e-12)]


def automorphisms(G):
    return list(nx.vf2pp_all_isomorphisms(G, G))


def orbits(G):
    found = automorphisms(G)
    return {frozenset(f[v] for f in found) for v in G}


def test_the_house_s_fingerprints_are_its_orbits():
    house = lesson.house
    (b, c), (d, e) = twins = alike(house)
    [low], [high] = ({house.degree[v] for v in nodes} for nodes in ("ade", "bc"))
    lesson.says("Nodes a, d and e have {} edges each, and b and c have {}.", low, high)
    lesson.says("fingerprints do the {} nodes have?", len(house))
    lesson.says(f"But {b} and {c} share a fingerprint, and so do {d} and {e}.")
    lesson.says("{} curves are drawn, and {} of them lie exactly on top", len(house), len(twins))
    lesson.says("The house has {}: the one", len(automorphisms(house)))
    lesson.says("{} orbits, and {} fingerprints.", len(orbits(house)), len(house) - len(twins))


def test_the_symmetries_of_the_pentagram():
    star, found = lesson.pentagram, automorphisms(lesson.pentagram)
    images, neighbours = len({f["a"] for f in found}), star.degree["a"]
    mirrors = sum(sum(f[v] == v for v in star) == 1 for f in found)
    assert images * neighbours == len(found)
    lesson.says("Node a can go to any of the {} nodes.", images)
    lesson.says("one of that node's {} neighbours", neighbours)
    lesson.says(
        "there are {} × {}: {} turns and {} mirrors", images, neighbours, len(found) - mirrors, mirrors
    )
    lesson.says("The {} turns take a to every other node", len(found) - mirrors)
    lesson.says("Node a had {} possible partners.", images)
    lesson.says("one of the {} nodes not joined to a's partner", len(list(nx.non_neighbors(star, "a"))))


def test_the_symmetries_of_the_petersen_graph_that_keep_its_outer_ring():
    found = automorphisms(lesson.petersen)
    shown = sum({f[v] for v in range(5)} == set(range(5)) for f in found)
    lesson.says("shows only {} of its {} symmetries", shown, len(found))
    [degree] = {degree for G in (lesson.petersen, lesson.frucht) for _, degree in G.degree}
    lesson.says("every node has degree {}, yet", degree)


def test_one_pair_in_the_frucht_graph_agrees_at_home_but_not_elsewhere():
    frucht, size = lesson.frucht, len(lesson.frucht)
    [(u, v)] = alike(frucht)
    spread = np.sort(probabilities(frucht), axis=1)
    assert not np.allclose(spread[:, :, u], spread[:, :, v], atol=1e-3)
    lesson.says("Each of its {} nodes is an orbit by itself.", len(orbits(frucht)))
    lesson.says("do the {} nodes of the Frucht graph have? There are {}.", size, size - 1)

    copy = examples.shuffled(frucht)
    partners = [lesson.partners(frucht, copy, node) for node in frucht]
    single = sum(len(each) == 1 for each in partners)
    left = sum(len(set(choice)) == size for choice in product(*partners))
    lesson.says("{} of the {} nodes are left with a single partner", single, size)
    lesson.says("Of the {} pairings, only {} remain", math.factorial(size), left)


def test_the_start_of_isomarking_s_walk():
    start = lesson.walk_for(lesson.pentagram, "a", [0]).amplitudes[0].real
    degrees = start * lesson.pentagram.degree["b"] / start[1]
    lesson.says("starts the walk in proportion to ({}, {}, {}, {}, {}).", *degrees)
    lesson.says("The node under test gets {} more", degrees[0] - degrees[1])
    times = lesson.numbers("is that node's amplitude at t = {}, {}, {}.")
    walk = lesson.walk_for(lesson.pentagram, "a", times)
    assert np.allclose(
        walk.amplitudes[:, 0], papers_oracle.signatures(papers_oracle.multigraph(lesson.pentagram))[0]
    )


def test_the_first_column_of_mapeff_s_table_by_hand():
    G, H = examples.squares()
    arcs, degree = 2 * (G.size() + H.size()), papers_oracle.indicator_graph(G, H).degree["Ga"]
    each, first = arcs**-0.5, papers_oracle.emms_d(G, H)[0, 0, 0, 0].real
    lesson.says("How many of the {} pairs does this rule out?", len(G) * len(H))
    lesson.says("starts with {} on each of {} arcs", each, arcs)
    lesson.says("Node a now has {} edges, and {} of them bring in {}.", degree, G.degree["a"], each)
    lesson.says(r"\frac{2}{{}} \times \frac{1}{{}} = \frac{1}{{}}", degree, 1 / (2 * each), 1 / first)


def test_the_grid_and_the_cube():
    grid = nx.grid_2d_graph(*lesson.numbers("stand in a {} × {} grid"))
    lesson.says("{} nodes stand in a", len(grid))
    lesson.says("The {} corners, the {} middles of the sides", *sorted(map(len, orbits(grid)))[1:])
    cube = nx.hypercube_graph(3)
    corners = np.array(list(cube))
    moved = (np.array([f[corner] for corner in cube]) - 0.5 for f in automorphisms(cube))
    turns = [np.linalg.det((corners - 0.5).T @ image) > 0 for image in moved]
    lesson.says("That is {}. Only {} of them are turns", len(turns), sum(turns))


def test_both_edges_of_the_last_solution_leave_just_the_mirror():
    lesson.says("An edge from c to d works too")
    for edge in [lesson.edge, ("c", "d")]:
        changed = lesson.pentagram.copy()
        changed.add_edge(*edge)
        assert alike(changed) == [("b", "e"), ("c", "d")]


def test_the_tables_on_the_page_are_those_of_the_papers():
    outputs = [output for cell in read(LESSONS[3]).cells for output in cell.get("outputs", ())]
    text = " ".join(" ".join(output.get("data", {}).get("text/plain", "").split()) for output in outputs)
    # These figures are typed from the papers.
    rows = text.count("0.3251 − 0.0740i 0.3747 − 0.1674i 0.3284 + 0.2593i")
    lesson.says("A second pentagram gives the same {} rows.", rows)
    assert text.count("0.1667 −0.0556 0.0741") == 8
