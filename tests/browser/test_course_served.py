"""The lessons with a kernel: under Voilà, and in JupyterLab."""

from contextlib import suppress

import pytest
from playwright.sync_api import TimeoutError as Timeout
from playwright.sync_api import expect

from tests.browser.lab import open_notebook, run_all
from tests.course.lessons import LESSONS, each_lesson, read, tagged
from tests.course.reading import answer_a_prediction, read_through, skip_predictions
from tests.hosting.servers import wait_until


@pytest.fixture
def page(new_page):
    return new_page(reduced_motion="reduce")


@each_lesson
def test_a_lesson_works_under_voila(page, dashboard, lesson):
    page.goto(f"{dashboard}lessons/{lesson.path.name}", timeout=180_000)
    read_through(page, lesson, kernel=True)
    answer_a_prediction(page)


def step_on_or_scroll_up(page):
    """JupyterLab goes on scrolling as outputs arrive, so a stepper can come into view and leave again."""
    stepper = page.locator(".qw:visible:has(.qw-calls)", has_text="Trial 1 of")
    if stepper.count():
        with suppress(Timeout):
            found = stepper.first.element_handle(timeout=10_000)
            found.query_selector("text=Next trial").click(timeout=10_000)
            return found
    scroller = page.locator(".jp-WindowedPanel-outer")
    scroller.evaluate("panel => panel.scrollBy(0, panel.scrollTop ? -500 : panel.scrollHeight)")
    return None


def test_the_pentagram_lesson_runs_in_jupyterlab(page, binder):
    cells = read(LESSONS[4]).cells
    open_notebook(page, binder.link("lab"), "notebooks/04_pentagram.ipynb")
    run_all(page)
    # The exercises come last. JupyterLab may hide them, as it shows only the cells in view.
    expect(page.locator(".qw-exercise")).to_have_count(sum(tagged(cell, "check") for cell in cells))
    skip_predictions(page)
    stepper = wait_until(lambda: step_on_or_scroll_up(page), "a stepper to click")
    wait_until(lambda: "Trial 2 of" in stepper.text_content(), "the kernel to send the next trial")
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
