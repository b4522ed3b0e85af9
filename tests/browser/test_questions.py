"""Answer each form of question on a page with no Python, and in a lesson with a kernel."""

import json

import nbformat
import networkx as nx
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from qwviz import course, examples, match
from qwviz.views.export import recording
from tests.browser.explorer import CANVAS, press, serious_faults, unfold
from tests.hosting.servers import running

PENTAGRAMS, SQUARES = examples.pentagrams(), examples.squares()
DARK_PHONE = {"color_scheme": "dark", "viewport": {"width": 375, "height": 740}}
DAMAGE = """(answer) => {
    for (const key of Object.keys(localStorage)) localStorage.setItem(key, `{"answer": ${answer}}`);
}"""


@pytest.fixture
def show(new_page, tmp_path):
    def open_page(widget, **options):
        (tmp_path / "question.html").write_text(recording.page(widget.view), encoding="utf-8")
        page = new_page(reduced_motion="reduce", **options)
        page.goto((tmp_path / "question.html").as_uri())
        return page

    return open_page


def node(page, name):
    return page.get_by_role("button", name=f"{name},")


def pair(page, ours, theirs):
    for u, v in zip(ours, theirs, strict=True):
        node(page, f"{u} in G").click()
        node(page, f"{v} in H").click()


def feedback(page):
    return page.locator(".qw-feedback")


def test_a_partner_is_clicked_and_then_its_walks_show_why(show):
    page = show(course.ask_partner(*SQUARES, "c", given={"a": "h", "b": "j"}, method="mapeff"))
    expect(page.locator(".qw-auxiliary")).to_have_count(2)
    expect(page.get_by_role("img", name="b in G")).to_have_accessible_name(
        "b in G, joined to a, d, auxiliary edge to a, paired 2nd with j"
    )
    node(page, "i in H").click()
    expect(feedback(page)).to_contain_text("Not quite. c → i is rejected")
    expect(page.locator(CANVAS)).to_have_count(0)
    page.reload()
    expect(node(page, "i in H")).to_have_attribute("data-verdict", "wrong")
    assert serious_faults(page) == []

    node(page, "h in H").focus()
    for key in ["ArrowLeft", "Enter"]:
        page.keyboard.press(key)
    expect(feedback(page)).to_contain_text("Right. c → k is accepted")
    expect(feedback(page)).to_be_focused()
    expect(page.locator(CANVAS)).to_be_visible()
    expect(page.locator(".qw-boards")).to_be_hidden()
    assert serious_faults(page) == []
    press(page, "Ask again")
    expect(node(page, "i in H")).not_to_have_attribute("data-verdict", "wrong")
    expect(page.locator(CANVAS)).to_have_count(0)


def test_a_mapping_is_built_over_a_reload_and_judged_only_when_checked(show):
    page = show(course.ask_mapping(*PENTAGRAMS, given={"a": "i"}))
    judged = page.locator(".qw-link:not([data-state=open])")
    pair(page, "bc", "lh")
    node(page, "a in G").click()  # a given pair stays
    page.reload()
    expect(feedback(page)).to_have_text("3 of 5 nodes paired.")
    page.get_by_role("button", name="Check").press("Enter")
    expect(feedback(page)).to_contain_text("Give every node a partner first")
    pair(page, "de", "jk")
    expect(judged).to_have_count(0)
    press(page, "Check")
    expect(feedback(page)).to_contain_text("given a → i, l–i is an edge and b–a is not")
    expect(judged).to_have_count(10)
    assert serious_faults(page) == []

    # The other isomorphism is b → h, c → l, d → k and e → j.
    pair(page, "bcde", "jklh")
    expect(judged).to_have_count(0)
    press(page, "Check")
    expect(feedback(page)).to_contain_text("Right.")
    page.reload()
    expect(node(page, "b in G")).to_contain_text("= j")
    expect(page.locator("[data-state=kept]")).to_have_count(10)
    expect(page.locator("canvas")).to_have_count(0)


def test_a_wrong_turn_is_found_on_a_board_or_in_the_list(show):
    page = show(course.ask_wrong_turn(match(*PENTAGRAMS, "intuitive")), **DARK_PHONE)
    node(page, "h in H").click()
    expect(feedback(page)).to_contain_text("Too late")
    press(page, "a → i")
    expect(page.get_by_role("button", name="a wrong answer").and_(page.locator("button"))).to_have_count(2)
    assert serious_faults(page) == []
    press(page, "b → l")
    expect(feedback(page)).to_contain_text("Right. b → l cannot be right")
    expect(page.locator(CANVAS)).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_a_step_is_shown_to_one_who_gives_up(show):
    # Node 1 has a neighbour of degree 1, and node 3 has none: one hop out is step 3.
    page = show(course.ask_step(nx.path_graph(7), 1, 3))
    press(page, "Step 1")
    expect(feedback(page)).to_contain_text("both have degree 2")
    press(page, "Show the answer")
    expect(page.locator("button[data-verdict=right]")).to_contain_text("Step 3")
    expect(page.locator(".qw-sentence")).to_contain_text("part at step 3")
    unfold(page, "The working")
    expect(page.get_by_role("listitem").last).to_contain_text("They part at step 3")


@pytest.mark.parametrize("ask", [course.ask_mapping, course.puzzle])
def test_damaged_answers_are_ignored(show, ask):
    page = show(ask(*SQUARES))
    pair(page, "a", "h")
    page.reload()
    expect(page.get_by_role("status")).to_contain_text("1 of 4 nodes paired")
    for pairs in [[[0, 0], [1, 0]], [[0, 4]], [None], "text"]:
        stored = pairs if ask is course.puzzle else {"tried": [999], "shown": "yes", "pairs": pairs}
        page.evaluate(DAMAGE, json.dumps(stored))
        page.reload()
        expect(page.get_by_role("status")).to_have_text("Choose a node in G, then its partner in H.")


def test_a_lesson_waits_for_the_first_answer_and_a_reload_loses_none(page, tmp_path):
    cells = [
        new_code_cell(
            "import qwviz\n\nqwviz.course.ask_partner(*qwviz.examples.squares(), 'b', given={'a': 'h'})"
        ),
        new_markdown_cell("Either neighbour of h will do."),
        new_code_cell("qwviz.explorer(tab='practice')"),
    ]
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    for name in ("explorer", "01_asking"):
        nbformat.write(new_notebook(cells=cells, metadata=metadata), tmp_path / f"{name}.ipynb")
    with running("serve", "--lessons", tmp_path) as server:
        page.goto(f"{server.url}lessons/01_asking.ipynb")
        expect(page.get_by_role("button", name="Skip")).to_be_visible()
        expect(page.get_by_text("Either neighbour")).to_be_hidden()
        node(page, "i in H").click()
        expect(page.get_by_text("Either neighbour")).to_be_visible()
        press(page.locator(".qw-explorer"), "It fails")
        page.reload()
        expect(feedback(page).first).to_contain_text("b → i cannot be right")
        expect(page.locator(".qw-explorer .qw-problems [data-verdict]")).to_have_count(1)
        expect(page.get_by_text("Either neighbour")).to_be_visible()
        page.goto("about:blank")
