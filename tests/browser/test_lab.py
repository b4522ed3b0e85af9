import csv
import re

from playwright.sync_api import expect

from tests.browser.explorer import (
    CANVAS,
    choose,
    downloaded,
    graph,
    image,
    open_explorer,
    paste,
    pixels,
    press,
    sentence,
    shared,
)

STATIONS = "from,to,weight\n" + "".join(
    f"measurement_station_0{k},measurement_station_0{k % 3 + 1},{k}\n" for k in (1, 2, 3)
)


def bring(page, text):
    press(page, "Graphs")
    paste(page, "G", text)
    expect(graph(page, "G")).to_contain_text("Read as")


def test_the_lab_says_that_it_ignores_weights(page, dashboard):
    bring(open_explorer(page, dashboard), STATIONS)
    press(page, "Walk lab")
    expect(page.get_by_role("note")).to_contain_text("qwviz walk FILE --weight weight")
    expect(page.locator(CANVAS)).to_be_in_viewport(ratio=1)
    choose(page, "Graph", "H")
    expect(page.get_by_role("note")).to_be_hidden()


def test_long_names_stay_apart_in_the_editor_and_on_the_axis(page, dashboard):
    short = ["meas…_01", "meas…_02", "meas…_03"]
    bring(open_explorer(page, dashboard), STATIONS)
    expect(graph(page, "G").locator("[data-node] text")).to_have_text(short)
    press(page, "Walk lab")
    expect(page.locator(".qw-lines text", has_text="meas")).to_have_text(short)


def test_a_download_says_which_letters_it_lacks(page, dashboard):
    bring(open_explorer(page, dashboard), "a b\nb c\U0010fffd\n")  # a private letter, which no font has
    press(page, "Walk lab")
    expect(page.locator(CANVAS)).to_be_visible()
    assert image(downloaded(page, "Download", "This frame as PNG")).format == "PNG"
    expect(page.get_by_role("alert")).to_contain_text("No font on this machine has U+10FFFD")


def test_measuring_a_walk(new_page, dashboard):
    page = open_explorer(new_page(), dashboard)
    press(page, "Walk lab")
    page.get_by_label("Time", exact=True).fill("40")
    bare, histograms = pixels(page), page.locator(".qw-histogram")
    choose(page, "Runs", "1")
    press(page, "Measure")
    expect(histograms.first).to_contain_text("Continuous walk: 1 run, stopped at t = 2")
    expect(histograms.first).to_have_attribute("data-landed", "1")
    assert pixels(page) != bare
    choose(page, "Runs", "10")
    press(page, "Measure")
    expect(histograms.nth(1)).to_contain_text("Discrete walk: 11 runs, stopped at step 2")
    expect(histograms.last).to_have_attribute("data-landed", "11")
    counts = downloaded(page, "Download", "Counts as CSV")
    rows = list(csv.DictReader(counts.decode("utf-8-sig").splitlines()))
    assert sum(int(row["count"]) for row in rows) == 3 * 11
    assert all(float(row["probability"]) > 1e-9 for row in rows if row["count"] != "0")

    other = open_explorer(new_page(), shared(page)[0])
    expect(other.locator(".qw-histogram")).to_have_count(3)
    assert downloaded(other, "Download", "Counts as CSV") == counts
    other.get_by_label("Time", exact=True).fill("60")
    choose(other, "Runs", "1")
    press(other, "Measure")
    expect(other.locator(".qw-histogram").first).to_contain_text("1 run, stopped at t = 3")
    choose(other, "Start", "b")
    expect(other.locator(".qw-histogram")).to_have_count(0)


def test_the_interactions_slider_parts_the_strongly_regular_graphs(new_page, dashboard):
    page = open_explorer(new_page(), dashboard)
    choose(page, "Pair", "Not isomorphic: Shrikhande and rook")
    press(page, "Walk lab")
    choose(page, "Walkers", "two")
    chart, slider = page.locator(".qw-evidence"), page.get_by_label("Interaction", exact=True)
    expect(chart).to_contain_text("sum: 41.0732")
    page.get_by_label("Time", exact=True).fill("20")
    interacting = pixels(page)
    slider.press("Home")
    expect(chart).to_contain_text("0: they agree")
    assert pixels(page) != interacting
    for _ in range(20):
        slider.press("ArrowRight")
    expect(chart).to_contain_text("sum: 47.4915")
    expect(page.locator(".qw-clock")).to_contain_text("t = 1.00")
    box = page.locator(CANVAS).bounding_box()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 0.4 * box["height"])
    expect(page.locator(".qw-stage .qw-tip")).to_contain_text(
        re.compile(r"one at \d+, one at \d+probability")
    )

    other = open_explorer(new_page(), shared(page)[0])
    expect(other.locator(".qw-evidence")).to_contain_text("sum: 47.4915")
    press(other, "Match")
    choose(other, "Method", "Two walkers")
    expect(sentence(other)).to_contain_text("signatures differ by 47 in all")


def test_a_shift_and_a_hamiltonian_of_ones_own(page, dashboard):
    bring(open_explorer(page, dashboard), "a b\nb c\nc a\n")
    press(page, "Walk lab")
    choose(page, "Shift", "moving")
    choose(page, "Hamiltonian", "my own")
    matrix = page.get_by_label("A Hermitian matrix, a row to a line")
    expect(matrix).to_have_value("0 1 1\n1 0 1\n1 1 0")
    matrix.fill("0 i 1\ni 0 1\n1 1 0")
    press(page, "Use this Hamiltonian")
    expect(page.get_by_role("alert")).to_contain_text("not Hermitian")
    matrix.fill("0 i 1\n-i 0 1\n1 1 0")
    press(page, "Use this Hamiltonian")
    expect(matrix).to_be_hidden()
    rows = csv.DictReader(downloaded(page, "Download", "Amplitudes as CSV").decode("utf-8-sig").splitlines())
    assert (
        next(float(row["probability"]) for row in rows if (row["time"], row["node"]) == ("1.2", "b")) > 0.999
    )

    choose(page, "Pair", "Petersen graph")
    expect(page.get_by_label("Hamiltonian", exact=True)).to_have_value("laplacian")
    choose(page, "Shift", "moving")
    expect(page.get_by_role("alert")).to_contain_text("nothing says which is straight ahead")
    expect(page.get_by_label("Shift", exact=True)).to_have_value("flipflop")
