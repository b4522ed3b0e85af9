"""The numbers and statements in the prose of lesson 4."""

import math

import networkx as nx
from numpy.testing import assert_allclose

from qwviz import ctqw, examples, match, symmetries
from qwviz.views.stepper.storyboard import Storyboard
from tests.course.claims import Lesson, arrows
from tests.matching import papers_oracle

lesson = Lesson(4)
G, H = examples.pentagrams()
ISOMORPHISMS = list(nx.vf2pp_all_isomorphisms(G, H))


def outcomes(result):
    return [trial[:3] for trial in result.trials]


def test_the_words_for_a_signature_give_the_paper_s():
    extra = lesson.number("but add {} at the node in question")
    times = lesson.numbers("read that node's amplitude at t = {}, {}, {}.")
    walk = ctqw(G, times, start={node: degree + extra * (node == "a") for node, degree in G.degree})
    assert_allclose(walk.amplitudes[:, 0], papers_oracle.signatures(papers_oracle.multigraph(G))[0])


def test_every_pair_looks_good_and_few_mappings_are():
    mappings, right = math.factorial(len(G)), len(ISOMORPHISMS)
    lesson.says("compute all {} signatures", len(G) + len(H))
    lesson.says("each of the {} pairs of nodes", len(G) * len(H))
    lesson.says("There are {}! = {} ways", len(G), mappings)
    lesson.says("a guess is right one time in {}", mappings / right)
    lesson.says("Of the {} mappings, {} pass.", mappings, right)


def test_the_isomorphisms_left_open_are_as_many_as_the_symmetries():
    after_a = [mapping for mapping in ISOMORPHISMS if mapping["a"] == "i"]
    after_b = [mapping for mapping in after_a if mapping["b"] == "h"]
    counts = [len(ISOMORPHISMS), len(after_a), len(after_b)]
    assert [symmetries(G, fixed=fixed).order for fixed in ("", "a", "ab")] == counts
    lesson.says("{}, then {}, then {}.", *counts)
    lesson.says("from {} to {} to {}", *counts)
    lesson.says("There are {} at first. {} of them take a to i", *counts[:2])
    lesson.says("b had {} good partners. Once b has chosen, {} is left", *counts[1:])
    mirrors = sum(sum(f[v] == v for v in G) == 1 for f in nx.vf2pp_all_isomorphisms(G, G))
    lesson.says("The bare star has {} symmetries: {} turns", counts[0], counts[0] - mirrors)
    lesson.says("and {} mirror images", mirrors)

    partner_of_d = {mapping["b"]: mapping["d"] for mapping in after_a}
    lesson.says(f"The nodes not joined to i are {' and '.join(sorted(partner_of_d))}.")
    lesson.says(f"and then jumps to d → {partner_of_d['h']}.")
    lesson.says(f"only {partner_of_d['j']} is joined to both i and j")
    _, (b, e), (c, d) = map(sorted, symmetries(G, fixed="a").orbits)
    lesson.says(f"It swaps {b} with {e}, and {c} with {d}")


def test_the_intuitive_method_loses_edges_by_true_pairs():
    result = match(G, H, "intuitive")
    passes = sum(trial.accepted for trial in result.trials)
    lost = sum(not H.has_edge(result.proposed[u], result.proposed[v]) for u, v in G.edges)
    lesson.says(f"H lists its nodes as {', '.join(H)}, so")
    lesson.says(
        "{} trials, {} passes, and a wrong answer: " + arrows(result.proposed), len(result.trials), passes
    )
    lesson.says("{} of its {} edges land where H has none", lost, G.size())
    lesson.says(f'The verdict is "{result.verdict}", because')
    assert all(any(mapping[u] == v for mapping in ISOMORPHISMS) for u, v in result.proposed.items())

    pairs = zip(outcomes(result), outcomes(match(G, H, "isomarking")), strict=False)
    parting = 1 + [ours == theirs for ours, theirs in pairs].index(False)
    lesson.says("The damage was done in trial {}.", parting)
    lesson.says("Back to trial {}.", parting)


def test_the_numbers_for_b_to_l_are_the_steppers():
    apart, gap = lesson.printed(
        "at b and l are {} apart. With all the signatures blended and sorted, a gap of {}"
    )
    assert [f"{value:.2f}" for value in lesson.judged[0][1:3]] == [apart, gap]
    page = Storyboard(lesson.result).page(1)
    assert f"are {apart} apart at t = 1" in page.remark
    assert any(f"A gap of {gap} " in chart.title for chart in page.charts)


def test_the_table_of_marks():
    sizes = [len(papers_oracle.mark(nx.empty_graph(4), range(marks))) for marks in range(5)]
    for age, shape in enumerate(["one tail", "two tails", "a triangle", "four nodes, all joined"]):
        lesson.says(shape + " | {} |", sizes[age + 1] - sizes[age])


def test_the_table_of_trials():
    result = match(G, H, "isomarking")
    for number, (u, v, accepted) in enumerate(outcomes(result), 1):
        lesson.says(f"| {number} | {u} → {v} | {'accepted' if accepted else 'rejected'} |")
    lesson.says("step through the {} trials", result.trial_count)
    assert result.mapping in ISOMORPHISMS
    assert ["".join(u for u, _ in trial.marks) for trial in result.trials[5:]] == ["dcba", "edcb"]
    marks = len(result.trials[-1].marks)
    lesson.says("All {} shapes are in use.", marks)
    lesson.says("only {} pairs are remembered", marks - 1)
    lesson.says("The last {} accepted pairs get marks too", marks - 1)
    lesson.says("The paper remembers {} pairs.", marks - 1)
    lesson.says("l is joined to i, but b is not joined to a.")
    assert (H.has_edge("l", "i"), G.has_edge("b", "a")) == (True, False)
    lesson.says("j is joined to l, but d is not joined to c.")
    assert (H.has_edge("j", "l"), G.has_edge("d", "c")) == (True, False)


def test_no_memory_is_the_intuitive_method_and_little_is_enough_for_the_stars():
    none = lesson.number("With memory={} nothing is remembered")
    assert outcomes(match(G, H, "isomarking", memory=none)) == outcomes(match(G, H, "intuitive"))
    least = next(k for k in range(len(G)) if match(G, H, "isomarking", memory=k).mapping in ISOMORPHISMS)
    lesson.says("even memory={} finds the mapping", least)
    lesson.says("memory={} solved the stars", least)


def test_the_memory_that_the_petersen_graph_needs():
    petersen = lesson.petersen
    lesson.says(
        "The Petersen graph has {} nodes and {} symmetries.", len(petersen), symmetries(petersen).order
    )
    copies = lesson.number("solves all of {} shuffled Petersen graphs")
    solved = [lesson.solved(petersen, memory) for memory in range(6)]
    enough = solved.index(copies)
    lesson.says("shuffled Petersen graphs? Answer: {}. The paper's {} is one too few.", enough, enough - 1)
    lesson.says(
        "With {} pairs remembered, {} of the {} copies are solved.", enough - 1, solved[enough - 1], copies
    )
    lesson.says("With {}, all are.", enough)


def test_why_the_paper_s_memory_fails_on_the_petersen_graph():
    petersen, three, four = lesson.petersen, lesson.three, lesson.four
    assert outcomes(three)[:10] == outcomes(four)[:10]
    wrong = three.trials[10]
    assert (wrong.accepted, four.trials[10][:3]) == (True, (wrong.u, wrong.v, False))
    paired = [trial.u for trial in three.trials[:10] if trial.accepted]
    dropped, *marked = paired
    assert {u for u, _ in wrong.marks} == {wrong.u, *marked}
    assert set(nx.common_neighbors(petersen, dropped, marked[-1])) == {wrong.u}
    [owner] = [u for u, v in four.mapping.items() if v == wrong.v]
    assert {wrong.u, owner} in symmetries(petersen, fixed=marked).orbits
    assert {wrong.u} in symmetries(petersen, fixed=paired).orbits

    lesson.says("Nodes {}, {}, {} and {} have their partners. Node {} closes", *paired, wrong.u)
    lesson.says("the partners of both {} and {}. But the mark on {} has", marked[-1], dropped, dropped)
    lesson.says("Seen from {}, {} and {} alone, nodes {} and {} are still", *marked, wrong.u, owner)
    lesson.says(f"So the judge passes {wrong.v}, which belongs to {{}}.", owner)
    lesson.says("stuck {} nodes later", len(three.proposed) - len(paired))
    lesson.says("With memory={}, node {} still has its mark", len(four.trials[10].marks) - 1, dropped)


def test_a_mark_on_the_opposite_node_breaks_nothing():
    size, order = lesson.numbers("A ring of {} nodes has {} symmetries.")
    bare, one, two = (
        symmetries(nx.cycle_graph(size), fixed=nodes).order for nodes in ([], [0], [0, size // 2])
    )
    assert (bare, one) == (order, two)
    lesson.says("{}: doing nothing, and the mirror", two)


def test_equal_marks_let_a_wrong_pair_through():
    lesson.says("so the wrong partner j passes")
    left, right = lesson.with_tails(G, "abc"), lesson.with_tails(H, "ihj")
    assert {mapping["a"] for mapping in nx.vf2pp_all_isomorphisms(left, right)} == {"h", "j"}


def test_one_pair_is_too_few_in_another_order():
    reordered = nx.empty_graph(lesson.solution(4).answer)
    reordered.add_edges_from(G.edges)
    result = match(reordered, H, "isomarking", memory=1)
    first, second, third = result.trials[:3]
    assert (first.accepted, second.accepted, third.accepted, result.verdict) == (
        True,
        True,
        True,
        "undecided",
    )
    lesson.says(
        f"After {first.u} → {first.v} and {second.u} → {second.v}, only the mark on {second.u} is left."
    )
    lesson.says(f"Node {third.u} is {{}} edges from c", nx.shortest_path_length(G, third.u, second.u))
    lesson.says(f"The method tries {third.v} first and accepts it.")
