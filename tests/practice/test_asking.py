"""Every answer of every builder, against the oracles."""

import re
from itertools import combinations, permutations

import networkx as nx
import pytest

import qwviz
from qwviz import InputError
from qwviz.practice.asking import deciding, mapping, parting_step, partner, will_pass, wrong_turn
from tests.course.range_finder import return_chance
from tests.practice import oracles

METHODS = ["isomarking", "mapeff", "intuitive"]
PENTAGRAMS = qwviz.examples.pentagrams()
SMALL = [G for G in nx.graph_atlas_g()[8:209] if nx.is_connected(G)]


def graph(edges):
    return nx.Graph(map(tuple, edges.split()))


def with_copy(G, seed=1):
    G = nx.relabel_nodes(G, dict(zip(G, "abcdefghijkl", strict=False)))
    return G, nx.relabel_nodes(qwviz.examples.shuffled(G, seed), str.upper)


PAIRS = [
    PENTAGRAMS,
    qwviz.examples.squares(),
    with_copy(nx.circular_ladder_graph(3)),
    with_copy(graph("ab bc ca ad be")),
    with_copy(graph("ab bc ca cd de ef fd")),
]
each_pair = pytest.mark.parametrize(("G", "H"), PAIRS)


def rights(question):
    return [answer.picked for answer in question.answers if answer.right]


def first_pair(G, H, place=0):
    return dict([list(oracles.isomorphisms(G, H)[-1].items())[place]])


def assert_edge_claims_hold(G, H, sentence):
    both = nx.union(G, H)
    for a, b, c, d in re.findall(r"(\w)–(\w) is an edge and (\w)–(\w) is not", sentence):
        assert both.has_edge(a, b) and not both.has_edge(c, d)
    for a, hops, b in re.findall(r"(\w) is (\d) hops? from (\w)", sentence):
        assert nx.shortest_path_length(both, a, b) == int(hops)


@each_pair
@pytest.mark.parametrize("method", [None, *METHODS])
def test_the_right_partners_are_those_that_fit_or_pass(G, H, method):
    given, u = first_pair(G, H), list(G)[1]
    question = partner(G, H, u, given, method)

    def fits(v):
        pairs = [*given.items(), (u, v)]
        return oracles.passes(G, H, pairs, method) if method else oracles.isomorphisms(G, H, pairs)

    expected = [v for v in H if v not in given.values() and fits(v)]
    assert [answer.label for answer in question.answers] == list(H)
    assert [answer.label for answer in question.answers if answer.right] == expected
    assert len({answer.reason for answer in question.answers}) == len(H)
    for answer in question.answers:
        assert_edge_claims_hold(G, H, answer.reason)
        if answer.right:
            last = answer.reason.rsplit(". ", 1)[1]
            assert set(re.findall(r"\b\w\b", last)) == set(expected) - {answer.label}
        if not method:
            assert not re.search("mark|walk|method|trial", question.prompt + answer.reason, re.IGNORECASE)


def test_mapeffs_auxiliary_edges_tie_each_pair_to_the_last():
    G, H = qwviz.examples.squares()
    assert partner(G, H, "c", {"a": "h", "b": "j"}, "mapeff").auxiliary == [((1, 0), (2, 0))]
    on_trial = will_pass(G, H, [("a", "h"), ("b", "j"), ("c", "k")], "mapeff")
    assert on_trial.auxiliary == [((1, 0), (2, 0)), ((2, 1), (3, 2))]


def graded(question, partners):
    (answer,) = [each for each in question.answers if each.picked == partners[: len(each.picked)]]
    return answer


@each_pair
@pytest.mark.parametrize("place", [0, -1])
def test_every_mapping_meets_one_answer_which_blames_pairs_that_clash(G, H, place):
    given = first_pair(G, H, place)
    question, right = mapping(G, H, given, None), oracles.isomorphisms(G, H, given.items())
    for partners in permutations(range(len(H))):
        built = {u: list(H)[v] for u, v in zip(G, partners, strict=True)}
        if given.items() <= built.items():
            assert graded(question, partners).right == (built in right)
    for answer in question.answers:
        if not answer.right:
            pairs = [(u, list(H)[v]) for u, v in zip(G, answer.picked, strict=False)]
            blamed = re.findall(r"(\w) → (\w)", answer.reason)
            assert blamed[0] == pairs[-1] and set(blamed) <= {*pairs, *given.items()}
            assert not oracles.isomorphisms(G, H, blamed)
            assert any(all(f[u] == v for u, v in pairs[:-1]) for f in right)


@pytest.mark.parametrize("method", METHODS)
def test_a_methods_mapping_is_the_one_that_its_run_proposes(method):
    for G, H in [*PAIRS, *map(with_copy, SMALL[::9])]:
        result = qwviz.match(G, H, method)
        question = mapping(G, H, {}, method)
        assert rights(question) == [tuple(list(H).index(result.proposed[u]) for u in G)]
        assert (
            f"takes {', '.join(trial.u for trial in result.trials if trial.accepted)} in" in question.prompt
        )
        assert ("fails the check" in question.answers[-1].reason) == (not result)


def test_a_pair_that_passes_but_is_not_the_first_says_so():
    question = mapping(*PENTAGRAMS, {"a": "i"}, "isomarking")
    assert "order i, l, h, j, k" in question.prompt
    assert graded(question, (0, 3)).reason.startswith("b → j would pass too")
    assert graded(question, (0, 1)).reason.startswith("b → l is rejected: given a → i")


@pytest.mark.parametrize("method", METHODS)
def test_the_wrong_turn_is_where_the_isomorphisms_run_out(method):
    for G, H in [*PAIRS, *map(with_copy, SMALL[::7])]:
        result = qwviz.match(G, H, method)
        pairs = [(trial.u, trial.v) for trial in result.trials if trial.accepted]
        question, wrong = wrong_turn(result), oracles.first_wrong(G, H, pairs)
        assert [answer.right for answer in question.answers] == [k == wrong for k in [*range(len(G)), None]]
        for place, answer in enumerate(question.answers[:-1]):
            assert_edge_claims_hold(G, H, answer.reason)
            if count := len(oracles.isomorphisms(G, H, pairs[: place + 1])):
                assert f"{count} isomorphism" in answer.reason
            else:
                assert answer.reason.startswith("Too late") != answer.right
        assert_edge_claims_hold(G, H, question.answers[-1].reason)


def test_echoes_part_where_the_exact_walk_says_and_the_rules_are_told_truly():
    missed = cancelled = 0
    # The degrees round a and round b cancel: 1/2 + 1/6 = 1/3 + 1/3.
    cancelling = graph("ac ad ce df dg dh di dj bk bl ke km lf ln")
    # Each of a and b is on one triangle, but with nodes of other degrees.
    unlike_triangles = graph("ac ad cd ae bf bg fg bh eg eh")
    odd = [(nx.path_graph(12), [4, 5]), (cancelling, "ab"), (unlike_triangles, "ab")]
    for G, nodes in [*((G, G) for G in SMALL[::5]), *odd]:
        for u, v in combinations(nodes, 2):
            if G.degree[u] != G.degree[v] and u:
                continue
            question, step = parting_step(G, u, v), oracles.parting(G, u, v)
            assert rights(question) == [(step,) if step else ()]
            for told, exact in zip(question.echoes, oracles.echoes(G, G, u, v), strict=True):
                assert told == pytest.approx([float(value) for value in exact[: len(told)]])
            for answer in question.answers[: step or 8]:
                (at,) = answer.picked
                differ = oracles.by_the_rules(G, u, at) != oracles.by_the_rules(G, v, at)
                assert ("rules miss" in answer.reason) == (answer.right and not differ)
                assert ("cancel" in answer.reason) == (differ and not answer.right)
                if answer.right != differ:
                    chances = [return_chance(G, node, at - 1) for node in (u, v)]
                    assert (chances[0] != chances[1]) == answer.right
                    assert all(f" {chance} from" in answer.reason for chance in chances)
                missed, cancelled = missed + (answer.right > differ), cancelled + (differ > answer.right)
    assert missed and cancelled


@each_pair
@pytest.mark.parametrize("method", METHODS)
def test_a_trial_passes_as_the_walks_say(G, H, method):
    given, u = first_pair(G, H), list(G)[1]
    for v in set(H) - set(given.values()):
        pairs = [*given.items(), (u, v)]
        question = will_pass(G, H, pairs, method)
        assert rights(question) == [(0 if oracles.passes(G, H, pairs, method) else 1,)]
        result, index = question.trial
        assert result.trials[index][:3] == (u, v, question.answers[0].right)


def test_each_deciding_count_is_told_truly():
    G, H = with_copy(graph("ab bc ca cd de ef fg"))
    seen = set()
    for p, u, v in permutations(G, 3):
        pairs = [(p, oracles.isomorphisms(G, H)[0][p]), (u, oracles.isomorphisms(G, H)[0][v])]
        differ = oracles.differences(G, H, pairs)
        if p in "df" and any(differ):
            question = deciding(G, H, pairs)
            assert rights(question) == [(differ.index(True),)]
            assert [not answer.reason.startswith("That agrees") for answer in question.answers] == differ
            assert_edge_claims_hold(G, H, " ".join(answer.reason for answer in question.answers))
            seen.add(differ.index(True))
    assert seen == {0, 1, 2, 3}


G5, H5 = PENTAGRAMS
TWO_TRIANGLES = graph("ab bc ca de ef fd")
BAD = {
    "'z' is not a node": lambda: partner(G5, H5, "z", {}, None),
    "In H, the name 'a' is not a node": lambda: partner(G5, H5, "b", {"a": "a"}, None),
    "a has a given partner": lambda: partner(G5, H5, "a", {"a": "i"}, None),
    "i is in two pairs": lambda: partner(G5, H5, "c", {"a": "i", "b": "i"}, None),
    "does not list pairs": lambda: partner(G5, H5, "a", 3, None),
    "do not fit. b → l cannot be right": lambda: mapping(G5, H5, {"a": "i", "b": "l"}, None),
    "the method 'vf2'": lambda: partner(G5, H5, "a", {}, "vf2"),
    "networkx graph": lambda: partner("G", H5, "a", {}, None),
    "directed": lambda: parting_step(nx.DiGraph(G5), "a", "b"),
    "simple graph": lambda: parting_step(graph("ab bb"), "a", "b"),
    "repeated edges": lambda: wrong_turn(qwviz.match(*[nx.MultiGraph([(0, 1), (0, 1)])] * 2, "intuitive")),
    "of one size": lambda: mapping(G5, nx.cycle_graph(6), {}, None),
    "some nodes": lambda: mapping(nx.Graph(), nx.Graph(), {}, None),
    "at most 16 nodes": lambda: parting_step(nx.path_graph(17), 0, 1),
    "no right answer": lambda: partner(TWO_TRIANGLES, nx.cycle_graph(6), "a", {}, None),
    "120 mappings": lambda: mapping(nx.petersen_graph(), nx.petersen_graph(), {}, None),
    "nothing to ask": lambda: mapping(G5, H5, oracles.isomorphisms(G5, H5)[0], None),
    "what match": lambda: wrong_turn(G5),
    "accepted no pair": lambda: wrong_turn(qwviz.match(G5, H5, "qiang1")),
    "two different nodes": lambda: parting_step(G5, "a", "a"),
    "needs an edge": lambda: parting_step(nx.empty_graph(2), 0, 1),
    "no pair to ask about": lambda: will_pass(G5, H5, [], "mapeff"),
    "would not accept": lambda: will_pass(G5, H5, [("a", "i"), ("b", "l"), ("c", "h")], "isomarking"),
    "IsoMarking accepts": lambda: deciding(G5, H5, [("a", "i")]),
}


@pytest.mark.parametrize("words", BAD)
def test_bad_input_is_named(words):
    with pytest.raises(InputError, match=words):
        BAD[words]()
