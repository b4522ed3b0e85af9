"""The statements in lesson 0 that its cells do not show, by brute force."""

import math
from datetime import timedelta
from itertools import pairwise, permutations

import networkx as nx
import pytest

from qwviz import course, experiments, random_walk
from tests.course.claims import Lesson, arrows

lesson = Lesson(0)


def isomorphisms(G, H):
    pairings = (dict(zip(G, order, strict=True)) for order in permutations(H))
    return sum(all(H.has_edge(f[u], f[v]) for u, v in G.edges) for f in pairings)


def test_few_pairings_solve_the_cube_puzzle():
    cube, tangle = lesson.cube, lesson.tangle
    lesson.says("pair the {} nodes of the cube with the {} nodes of another", len(cube), len(tangle))
    lesson.says("The first node has {} possible partners.", len(tangle))
    lesson.says("That is {}. Only {} of them matched", math.factorial(len(cube)), isomorphisms(cube, tangle))


def test_the_ring_and_the_pentagram():
    lesson.says("For the ring and the pentagram it is only {}.", math.factorial(len(lesson.ring)))
    found = nx.vf2pp_all_isomorphisms(lesson.ring, lesson.pentagram)
    one, _ = sorted(sorted(mapping.items()) for mapping in found if mapping[0] == "a")
    lesson.says(f"{arrows(one)}. Tracing the pentagram the other way works too.")


def test_the_prism_cannot_be_matched_with_the_hexagon_and_its_diagonals():
    assert isomorphisms(lesson.prism, lesson.spokes) == 0
    for G in (lesson.prism, lesson.spokes):
        [degree] = {degree for _, degree in G.degree}
        lesson.says(
            "each graph has {} nodes and {} edges, and every node has degree {}.", len(G), G.size(), degree
        )


def test_the_large_numbers():
    size = lesson.number("for two graphs of {} nodes?")
    lesson.says("{}! is about {} billion billion.", size, math.factorial(size) / 1e18)
    lesson.says("One more node makes the wait {} times as long.", size + 1)
    digit, power = f"{timedelta(days=365).total_seconds():.0e}".split("e")
    lesson.says(r"a year is about {} \times 10^{} seconds", int(digit), int(power))
    pairs = sum(len(experiments.pairs(group)) for group in range(1, len(experiments.GROUPS) + 1))
    lesson.says("How the methods fare on {} pairs", pairs)


def test_the_scale_of_the_chart():
    seconds = {"time": lesson.seconds}
    axis = course.chart(seconds, lesson.sizes, x_title="nodes", y_title="seconds", log_y=True).layout.yaxis
    [step] = {high / low for low, high in pairwise(axis.tickvals)}
    lesson.says("each grid line is {} times the one below", round(step))


def test_the_random_walk_on_the_cube_spreads_evenly():
    corners = lesson.number("spreads evenly over the {} corners")
    walk = random_walk(lesson.cube, lesson.times, start=0)
    assert walk.probabilities[-1] == pytest.approx([1 / corners] * corners, abs=0.01)
