from playwright.sync_api import expect

from tests.browser.explorer import CANVAS, choose, graph, open_explorer, paste, press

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
