"""Every lesson on a stock server: under Voilà, and as JupyterLab shows a fresh clone."""

import shutil

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from tests.browser.explorer import image, open_explorer, see
from tests.browser.lab import open_notebook, run_all
from tests.browser.stock import DASHBOARD, TOKEN
from tests.course.lessons import LESSONS, each_lesson, read
from tests.course.reading import answer_a_prediction, see_every_view
from tests.hosting.servers import wait_until
from tools.pictures import SVG

OPEN = """async (path) => {
    const { sessionContext } = await jupyterapp.commands.execute("docmanager:open", { path });
    await sessionContext.ready;
}"""
# JupyterLab draws only the cells in view.
BITMAPS_IN_CELL = """(index) => {
    const { content } = jupyterapp.shell.currentWidget;
    content.scrollToItem(index).catch(() => {});
    const images = content.widgets[index].node.querySelectorAll("img[src^='data:image/png']");
    return [...images].filter((image) => image.naturalWidth && image.clientWidth > 100).length;
}"""
CHARTS = [
    "import qwviz\n\nqwviz.course.chart({'ours': [1, 2]}, x_title='x', y_title='y')",
    "import plotly.graph_objects as go\n\ngo.Figure(go.Bar(y=[1]), {'template': 'plotly_dark'})",
]


@pytest.fixture
def page(stock_page):
    return stock_page(reduced_motion="reduce")


@each_lesson
def test_a_lesson_works_under_stock_voila(page, binder, lesson):
    before = binder.kernels()
    page.goto(binder.link(f"voila/render/notebooks/{lesson.path.name}"), timeout=180_000)
    see_every_view(page, lesson, kernel=True)
    answer_a_prediction(page)
    assert TOKEN not in page.url + page.content()
    page.goto("about:blank")
    wait_until(lambda: binder.kernels() <= before, "the page's kernel to end")


def test_a_widget_is_drawn_even_if_voila_would_give_up_on_it(page, binder):
    # The model comes while the page is busy, between two looks for it.
    page.add_init_script("""{
        const wait = setTimeout;
        window.setTimeout = (then, ms, ...rest) => wait(then, ms === 100 ? 5000 : ms, ...rest);
    }""")
    see(open_explorer(page, binder.link(DASHBOARD)), "Trial 1 of 7")
    assert page.locator(".qw").bounding_box()["y"] + page.locator(".qw").bounding_box()["height"] <= 768


def test_jupyterlab_shows_the_pictures_of_lessons_that_are_not_trusted(page, binder):
    shutil.copytree(LESSONS[0].path.parent, binder.root / "clone")  # other tests run the first copy
    open_notebook(page, binder.link("lab"), "clone/explorer.ipynb")
    for lesson in LESSONS:
        page.evaluate(OPEN, f"clone/{lesson.path.name}")
        for index, cell in enumerate(read(lesson).cells):
            if stored := sum(SVG in output.get("data", ()) for output in cell.get("outputs", ())):
                page.wait_for_function(
                    f"([index, stored]) => ({BITMAPS_IN_CELL})(index) === stored",
                    arg=[index, stored],
                    polling=100,
                )
        page.evaluate("jupyterapp.shell.currentWidget.dispose()")


def test_our_charts_follow_jupyterlabs_theme_and_other_peoples_stay(stock_page, binder):
    notebook = new_notebook(cells=[*map(new_code_cell, CHARTS)], metadata=read(LESSONS[0]).metadata)
    nbformat.write(notebook, binder.root / "charts.ipynb")
    page = stock_page(viewport={"width": 1366, "height": 1200})
    open_notebook(page, binder.link("lab"), "charts.ipynb")
    run_all(page)
    charts = page.locator(".js-plotly-plot:has(.trace)")
    expect(charts).to_have_count(2)

    def are_dark():
        return [np.median(image(chart.screenshot()).convert("L")) < 40 for chart in charts.all()]

    for theme, expected in [("Dark", [True, True]), ("Light", [False, True])]:
        page.evaluate(
            "(theme) => jupyterapp.commands.execute('apputils:change-theme', { theme })",
            f"JupyterLab {theme}",
        )
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        expect(charts).to_have_count(2)
        assert are_dark() == expected
