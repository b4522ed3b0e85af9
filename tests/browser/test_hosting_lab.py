from playwright.sync_api import expect

from tests.browser.lab import open_notebook, run_all
from tests.hosting.course import write_course
from tests.hosting.servers import running


def test_jupyterlab_runs_widgets_and_formulas_without_the_network(page, tmp_path):
    with running("lab", write_course(tmp_path)) as server:
        open_notebook(page, server.url, "01_first.ipynb")
        expect(page.locator("mjx-container").first).to_be_visible()
        run_all(page)
        page.get_by_role("button", name="0 clicks").click()
        expect(page.get_by_role("button", name="1 clicks")).to_be_visible()
        page.goto("about:blank")
