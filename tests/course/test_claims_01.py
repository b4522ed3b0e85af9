"""The numbers and statements in the prose of lesson 1."""

import networkx as nx
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import expm

from qwviz import ctqw, random_walk
from qwviz.matching.comparing import TOLERANCE
from tests.course.claims import Lesson

lesson = Lesson(1)


def test_the_random_walk_follows_the_laplacian_and_levels_out():
    ring = lesson.ring
    L = nx.laplacian_matrix(ring).toarray()
    lesson.says("of a ring of {}. Where is it likely to be", len(ring))
    lesson.says("after a long time? Answer: Anywhere, with equal chances.")
    left, right = np.flatnonzero(L[0] == -1)
    lesson.says(f"node 0 loses at the rate {L[0, 0]}p_0, and gains at the rate p_{left} + p_{right}.")
    early, late = random_walk(ring, [0.7, 50], start=0).probabilities
    assert_allclose(early, expm(-0.7 * L)[:, 0])
    assert_allclose(late, 1 / len(ring))


def test_the_amplitudes_on_one_edge():
    lesson.says(r"its two amplitudes are e^{-it}\cos t and i\,e^{-it}\sin t.")
    t = np.linspace(0, 2 * np.pi, 41)
    expected = np.exp(-1j * t) * [np.cos(t), 1j * np.sin(t)]
    walk = ctqw(lesson.edge, t, start=0)
    assert_allclose(walk.amplitudes.T, expected, atol=1e-12)
    crossed = t[np.isclose(walk.probabilities[:, 1], 1)][0]
    lesson.says(r"At t = \pi/2, about {}, the walker is certain to have crossed.", crossed)


@pytest.mark.parametrize(
    ("phase", "phrase"),
    [
        (1, "With equal phases the middle node reaches {}."),
        (1j, "With a quarter turn between them it reaches {}."),
        (-1, "will the middle node reach? Answer: {}, ever."),
    ],
)
def test_the_peak_at_the_middle_node(phase, phrase):
    walk = ctqw(lesson.row, np.linspace(0, 2 * np.pi, 121), start={0: 1, 2: phase})
    lesson.says(phrase, walk.probabilities[:, 1].max())


def test_modes_only_turn_and_wiggle_more_with_energy():
    lesson.says("the {} modes of a path of {} nodes", len(lesson.energies), len(lesson.path))
    lesson.says("What happens to its probabilities? Answer: They never change.")
    for rank, (energy, mode) in enumerate(zip(lesson.energies, lesson.modes.T, strict=True)):
        [later] = ctqw(lesson.path, [1.3], start=dict(enumerate(mode))).amplitudes
        assert_allclose(later, np.exp(-1.3j * energy) * mode, atol=1e-12)
        signs = np.sign(mode[np.abs(mode) > 1e-9])
        assert np.count_nonzero(np.diff(signs)) == rank


def test_the_race_along_a_line():
    race, place, times = lesson.race, lesson.place, lesson.race["random"].times
    random, quantum = lesson.spreads["random"], lesson.spreads["quantum"]
    lesson.says(r"The random walk's spread is \sqrt{2t}. The quantum walk's is t\sqrt{2}.")
    assert_allclose([random[1:], quantum[1:]], [np.sqrt(2 * times[1:]), np.sqrt(2) * times[1:]])
    lesson.says("stopped at t = {}.", times[-1])
    lesson.says("At t = {} that is {} nodes against {}.", times[-1], random[-1], quantum[-1])
    longer = lesson.number("Wait {} times as long, and the random walk's spread doubles.")
    assert random[longer] / random[1] == pytest.approx(2)
    lesson.says("is multiplied by Answer: {}.", quantum[longer] / quantum[1])
    lesson.says("so {} times as long means {} times as far", longer, quantum[longer] / quantum[1])
    assert place[race["random"].probabilities[-1].argmax()] == 0
    assert 35 < abs(place[race["quantum"].probabilities[-1].argmax()]) <= 40


def test_the_search_peaks_and_returns_to_a_guess():
    small, large = len(lesson.complete), lesson.number("Search a complete graph of {} nodes")
    best = {size: np.pi / 2 * np.sqrt(size) for size in (small, large)}
    for size, time in best.items():
        walk = ctqw(nx.complete_graph(size), [0, time, 2 * time], gamma=1 / size, marked=[0])
        assert_allclose(walk.probabilities[:, 0], [1 / size, 1, 1 / size])
    lesson.says("climbs from {} all the way to {},", 1 / small, 1)
    lesson.says(r"at t = \frac{\pi}{2}\sqrt{N}, here about {}.", best[small])
    lesson.says(r"About {}, which is \frac{\pi}{2}\sqrt{{}}.", best[large], large)
    lesson.says(
        "{} times as large as before, and the wait only {} times", large / small, best[large] / best[small]
    )


def test_other_hopping_rates_miss_the_resonance():
    lesson.says("Answer: One particular rate in between.")
    size = len(lesson.complete)
    for gamma in (1 / (4 * size), 4 / size):
        walk = ctqw(lesson.complete, np.linspace(0, 100, 2001), gamma=gamma, marked=[0])
        assert walk.probabilities[:, 0].max() < 0.2


def test_crossing_the_square():
    square = nx.cycle_graph(lesson.number("of a ring of {}, nx.cycle_graph"))
    opposite = lesson.number("at the opposite node, {}?")
    lesson.says(r"It is \pi/2, the same as for a single edge.")
    assert ctqw(square, [np.pi / 2], start=0).probabilities[0, opposite] == pytest.approx(1)
    chances = random_walk(square, np.linspace(0, 10, 101), start=0).probabilities[:, opposite]
    bound = lesson.number("chance of being there never passes {}.")
    assert bound - 1e-6 < chances.max() <= bound


def test_one_more_decimal_place_takes_a_hundred_times_the_runs():
    times = lesson.number("How many times as many runs do you need? Answer: {}.")
    lesson.says("on a path of {} nodes, and looks at t = {}.", len(lesson.short.nodes), *lesson.short.times)
    walk = ctqw(nx.path_graph(9), [1.5] * 2000, start=4)
    few, many = ((walk.measure(n, seed=0) / n - walk.probabilities).std() for n in (100, 100 * times))
    assert few / many == pytest.approx(10, rel=0.05)
    counted, exact = lesson.shares.values()
    assert np.allclose(exact, exact[::-1]) and not np.allclose(counted, counted[::-1])
    lesson.says("to {} decimal places", -np.log10(TOLERANCE))
