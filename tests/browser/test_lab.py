from playwright.sync_api import expect

from tests.browser.explorer import CANVAS, choose, downloaded, graph, image, open_explorer, paste, press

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
