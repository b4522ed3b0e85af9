import networkx as nx
import numpy as np
import pytest
from scipy.stats import chisquare

from qwviz import InputError, ctqw, dtqw, random_walk

G = nx.gnp_random_graph(8, 0.6, seed=1)
WALKS = [ctqw(G, [0.8, 2], start=0), dtqw(G, 3, coin="fourier"), random_walk(G, [0.3, 1], start=0)]


@pytest.mark.parametrize("walk", WALKS, ids=lambda walk: walk.kind)
def test_the_counts_follow_the_probabilities(walk):
    counts = walk.measure(100_000, seed=0)
    assert counts.shape == walk.probabilities.shape and counts.dtype.kind == "i"
    assert (counts.sum(axis=1) == 100_000).all()
    for found, expected in zip(counts, 100_000 * walk.probabilities, strict=True):
        possible = expected > 1e-9  # rounding decides whether the others are exactly 0
        assert not found[~possible].any()
        assert chisquare(found[possible], expected[possible]).pvalue > 1e-3


def test_each_time_has_fresh_runs_and_scatters_as_a_binomial():
    walk = ctqw(nx.path_graph(2), [np.pi / 6] * 4000, start=0)
    shares = walk.measure(100, seed=1)[:, 1] / 100
    assert shares.mean() == pytest.approx(1 / 4, abs=0.003)
    assert shares.std() == pytest.approx(np.sqrt(1 / 4 * 3 / 4 / 100), rel=0.05)
    assert abs(np.corrcoef(shares[1:], shares[:-1])[0, 1]) < 0.05


def test_a_seed_repeats_the_counts_and_none_does_not():
    walk = WALKS[0]
    assert (walk.measure(10**9, seed=np.int64(3)) == walk.measure(10**9, seed=3)).all()
    assert (walk.measure(10**9) != walk.measure(10**9)).any()
    assert not walk.measure(0).any()


def test_the_walker_is_never_found_where_it_cannot_be():
    counts = dtqw(nx.path_graph(9), 4, start={(3, 4): 1}, coin="hadamard").measure(10**6, seed=0)
    assert not counts[::2, 1::2].any() and not counts[1::2, ::2].any()


@pytest.mark.parametrize("bad", [-1, 2.5, "9", True, [3]])
def test_bad_arguments(bad):
    with pytest.raises(InputError, match=r"^shots is"):
        WALKS[0].measure(bad)
    with pytest.raises(InputError, match=r"^The seed is"):
        WALKS[0].measure(1, seed=bad)
