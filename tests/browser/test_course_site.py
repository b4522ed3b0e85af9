"""The static site, with no kernel and no network."""

import re

import pytest
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

from qwviz.hosting.site.pages import page_name
from tests.browser.explorer import serious_faults
from tests.browser.live import file_server
from tests.browser.own_lessons import static_pages
from tests.course.lessons import LESSONS, each_lesson
from tests.course.reading import answer_a_prediction, read_through, skip_predictions

KIT = [
    "import qwviz\nfrom qwviz import course, examples\n\nG, H = examples.pentagrams()",
    "qwviz.step_through(qwviz.match(G, H, 'isomarking'))",
    "course.puzzle(examples.graph('cycle', 5), G)",
    "course.puzzle(examples.graph('cycle', 4), examples.graph('path', 4))",
    "course.check(..., 40320)",
]


@pytest.fixture(scope="module")
def kit(tmp_path_factory):
    return static_pages(tmp_path_factory.mktemp("kit"), [*map(new_code_cell, KIT)], ["01_kit"])[0]


@pytest.fixture
def visit(new_page, site):
    def open_page(name, **options):
        page = new_page(**{"offline": True, "reduced_motion": "reduce", **options})
        page.goto((site / name).as_uri())
        return page

    return open_page


@each_lesson
def test_a_lesson_plays_from_a_file_and_fits_a_phone(visit, site, lesson):
    page = visit(page_name(lesson), viewport={"width": 390, "height": 800})
    read_through(page, lesson, kernel=False)
    answer_a_prediction(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    links = page.evaluate("[...document.querySelectorAll('[href], [src]')].map((e) => e.href ?? e.src)")
    files = {path.as_uri() for path in site.rglob("*")}
    assert {link.partition("#")[0] for link in links if str(link).startswith("file:")} <= files


def test_walks_move_and_steppers_step(page, kit):
    page.goto(kit)
    canvas = page.locator(".qw-canvas[data-drawn]").first
    canvas.scroll_into_view_if_needed()
    before = canvas.evaluate("canvas => canvas.toDataURL()")
    page.wait_for_function("([c, old]) => c.toDataURL() !== old", arg=[canvas.element_handle(), before])
    page.get_by_role("button", name="Next trial").click()
    expect(page.locator(".qw", has_text="Trial 2 of 7")).to_contain_text("b → l is rejected")


def test_a_puzzle_is_solved_by_keyboard_and_mouse(page, kit):
    page.goto(kit)
    ring, impossible = (page.locator(".qw:has(.qw-boards)").nth(number) for number in range(2))

    def pair(u, v):
        ring.get_by_role("button", name=f"{u} in G").click()
        ring.get_by_role("button", name=f"{v} in H").click()

    ring.get_by_role("button", name="0 in G").focus()
    for key in ["Enter", "Tab", "Space", "Shift+Tab", "ArrowRight", "Enter", "Tab", "ArrowRight", "Enter"]:
        page.keyboard.press(key)
    expect(ring.get_by_role("status")).to_contain_text(
        "0 and 1 are joined, but their partners a and b are not"
    )
    ring.get_by_role("button", name="Undo").click()
    expect(ring.get_by_role("status")).to_contain_text("1 of 5 nodes paired")
    for u, v in zip("1234", "cebd", strict=True):
        pair(u, v)
    expect(ring.get_by_role("status")).to_contain_text("Solved")
    ring.get_by_role("button", name="Start again").click()
    expect(ring.locator("[data-state=kept]")).to_have_count(0)
    ring.get_by_role("button", name="Show an answer").click()
    expect(ring.locator("[data-state=kept]")).to_have_count(10)
    impossible.get_by_role("button", name="Show an answer").click()
    expect(impossible.get_by_role("status")).to_contain_text("There is no answer")


def test_a_typed_answer_is_marked(page, kit):
    page.goto(kit)
    card = page.locator(".qw-exercise")
    right, wrong, unread = "Right", "Not right yet", "not a number"
    for typed, mark in {
        "64": wrong,
        "40320": right,
        "8!": unread,
        " 40,320 ": right,
        "−40320": wrong,
        "80640/2": right,
        "": unread,
        "40320,0": right,
        "40320 + i": wrong,
        "4.032e4 − 0i": right,
        "1/0": unread,
    }.items():
        card.get_by_label("Your answer").fill(typed)
        card.get_by_label("Your answer").press("Enter")
        assert mark in card.get_by_role("status").inner_text(), typed


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(visit, theme):
    for name in ("index.html", "00_start_here.html"):
        page = visit(name, color_scheme=theme)
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", str(theme == "light").lower())
        if name != "index.html":
            skip_predictions(page)
            answer_a_prediction(page)
            page.locator(".qw-prediction .qw-again:visible").click()
            assert serious_faults(page) == []
            answer_a_prediction(page)
            skip_predictions(page)
        assert serious_faults(page) == []


def test_it_works_under_any_path_of_a_web_server(page, site):
    missing = []
    page.on("response", lambda response: response.status >= 400 and missing.append(response.url))
    with file_server(site.parents[1]) as server:
        page.goto(f"{server.url}some%20class/course/")
        page.get_by_role("link", name="Begin the course").click()
        read_through(page, LESSONS[0], kernel=False)
        page.locator("a[rel=next]").click()
        expect(page.locator("h1")).to_contain_text(LESSONS[1].title)
        page.locator(".qw-site-menu summary").click()
        page.locator(".qw-site-menu").get_by_role("link").nth(3).click()
        expect(page).to_have_url(re.compile(f"/course/{page_name(LESSONS[3])}$"))
    assert not missing
