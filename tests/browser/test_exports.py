"""Exported pages, opened from a file with the network off."""

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import qwviz
from qwviz.views.export import recording

HOSTILE = ["</script><img src=x onerror=document.title='run'>", "<!--<script>", "$title ${1}", "東京\u2028"]


@pytest.fixture
def opened(new_page, tmp_path):
    def open_view(view, **options):
        view.save(path := tmp_path / "view.html")
        page, requests = new_page(offline=True, **options), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        page.locator("canvas[data-drawn]").first.wait_for()
        assert requests == [path.as_uri()]
        return page

    return open_view


def assert_moves(page):
    pixels = "document.querySelector('.qw-canvas').toDataURL()"
    page.wait_for_function(f"before => {pixels} !== before", arg=page.evaluate(pixels))


def assert_harmless(page):
    assert page.locator("img").count() == 0
    assert page.title() != "run"


def first_node(page):
    page.locator(".qw-canvas").press("ArrowDown")
    return page.locator(".qw-tip")


def test_a_walk_plays_and_names_stay_text(opened):
    walk = qwviz.ctqw(nx.cycle_graph(HOSTILE), np.linspace(0, 3, 31), start=HOSTILE[0])
    choices = {HOSTILE[1]: {HOSTILE[0]: walk}, "coined": qwviz.dtqw(nx.cycle_graph(5), 4, start=0)}
    page = opened(qwviz.animate(choices=choices))
    assert_moves(page)
    expect(first_node(page)).to_contain_text(HOSTILE[0])
    assert page.title() == HOSTILE[0]
    page.get_by_role("button", name="coined").click()
    expect(page.locator(".qw-readout")).to_contain_text("step")
    assert_harmless(page)


@pytest.mark.parametrize("budget", [10**6, 0], ids=["double", "single"])
def test_the_numbers_survive_packing(opened, monkeypatch, budget):
    monkeypatch.setattr(recording, "_DOUBLE_PRECISION_BYTES", budget - 1)
    page = opened(qwviz.animate(qwviz.ctqw(nx.path_graph(2), [0, 1, 2, 3], start=0)), reduced_motion="reduce")
    amplitude = (1 + np.exp(-2j)) / 2
    expect(first_node(page)).to_contain_text(f"amplitude {amplitude.real:.6f} − {-amplitude.imag:.6f}i")


def test_a_whole_match_steps_through(opened):
    G, H = qwviz.examples.pentagrams()
    result = qwviz.match(nx.relabel_nodes(G, dict(zip(G, HOSTILE, strict=False))), H, "isomarking")
    page = opened(qwviz.step_through(result))
    assert_moves(page)
    for number in range(1, 8):
        expect(page.locator(".qw-counter")).to_have_text(f"Trial {number} of 7")
        expect(page.locator(".qw-sentence")).to_contain_text(qwviz.explain(result, number).sentence)
        expect(page.locator(".qw-chart")).to_be_visible()
        page.get_by_role("button", name="Next trial").click()
    expect(page.locator(".qw-sentence")).to_contain_text("Isomorphic.")
    expect(page.locator(".qw-pairs")).to_contain_text(HOSTILE[0])
    assert page.get_by_role("note").count() == 0
    assert_harmless(page)


def test_a_match_past_the_budget_says_what_is_missing(opened, monkeypatch):
    monkeypatch.setattr(recording, "MOST_BYTES", 12_000)
    result = qwviz.match(*qwviz.examples.squares(), "mapeff")
    with pytest.warns(qwviz.InputWarning, match="6 trials in full"):
        page = opened(qwviz.step_through(result, trial="result"))
    expect(page.get_by_role("note")).to_contain_text("6 trials in full")
    page.get_by_role("button", name="Previous trial").click()
    expect(page.locator(".qw-counter")).to_have_text("Trial 6 of 6")
    expect(page.locator(".qw-sentence")).to_contain_text(qwviz.explain(result, 6).sentence)
    expect(page.locator(".qw-sentence")).to_contain_text("no room")
    page.keyboard.press("Home")
    page.get_by_label("Join", exact=True).select_option(label="c")
    expect(page.locator(".qw-sentence")).to_contain_text("c → h is a candidate.")
