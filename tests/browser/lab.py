"""Drive JupyterLab."""

from urllib.parse import urlsplit
from uuid import uuid4


def open_notebook(page, lab_link, notebook):
    """In a workspace of its own. `lab_link` is any link into JupyterLab, with its token."""
    base, query = lab_link.partition("/lab")[0], urlsplit(lab_link).query
    page.goto(f"{base}/lab/workspaces/{uuid4().hex}/tree/{notebook}?{query}")
    page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]").wait_for()
    # The indicator is idle before there is a kernel too, and running a cell then opens a dialog.
    page.get_by_text("Python 3 (ipykernel) | Idle").wait_for()


def run_all(page):
    """Start every cell. Wait for what you expect to see: JupyterLab draws only the cells in view."""
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu-item[data-command='runmenu:run-all']").click()
