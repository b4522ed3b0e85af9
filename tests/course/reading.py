"""Read a lesson in a browser, served or static, as a student would."""

import re

from playwright.sync_api import expect

from tests.course.lessons import read, tagged
from tests.hosting.servers import wait_until

RAW_FORMULA = re.compile(r"\$[^$\n]+\$|\$\$|\\[a-zA-Z]{2,}|[\^_]\{")
WORDS = """main => {
    const copy = main.cloneNode(true);
    for (const code of copy.querySelectorAll("pre, code, script, style, math")) code.remove();
    return copy.textContent;
}"""
EMPTY = """() => [...document.querySelectorAll(".qw, .js-plotly-plot")]
    .filter((view) => view.offsetHeight < 30 || !view.querySelector("canvas, svg, p")).length"""
BLANK = """() => [...document.querySelectorAll(".qw-canvas")].filter((canvas) => {
    if (!canvas.offsetParent) return false;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer).filter((_, i) => i % 7 === 0)).size < 8;
}).length"""
# A stage that has lost its style sheet is not positioned, and nor is an explorer.
UNSTYLED = """() => [...document.querySelectorAll(".qw-stage, .qw-explorer")]
    .filter((part) => getComputedStyle(part).position !== "relative").length"""


def names_of_outputs(lesson):
    outputs = [output for cell in read(lesson).cells for output in cell.get("outputs", ())]
    return [output.data["text/plain"] for output in outputs if "data" in output]


def count_outputs(lesson, *, kernel):
    """How many live views, charts, and pictures in place of a view, its page has."""
    names = [name for name in names_of_outputs(lesson) if re.fullmatch(r"<[^<>]+>", name)]
    charts = sum(name.startswith("<Chart") for name in names)
    pictures = 0 if kernel else sum("explorer" in name for name in names)
    return len(names) - charts - pictures, charts, pictures


def see_only_what_does_not_wait(page):
    expect(page.locator("[data-qw-held]")).not_to_have_count(0)
    expect(page.locator("[data-qw-held] :visible")).to_have_count(0)
    expect(page.locator("h2:not(:visible, .qw *)")).to_have_count(0)


def see_every_view(page, lesson, *, kernel):
    views, charts, pictures = count_outputs(lesson, kernel=kernel)
    expect(page.locator(".qw")).to_have_count(views)
    expect(page.locator(".js-plotly-plot:has(.trace)")).to_have_count(charts)
    expect(page.locator("main .qw-site-picture + .qw-site-note")).to_have_count(pictures)
    see_only_what_does_not_wait(page)
    skip_predictions(page)
    expect(page.locator(".qw-canvas:visible:not([data-drawn])")).to_have_count(0)
    # A view is in the page a frame or two before it is painted.
    wait_until(lambda: not page.evaluate(EMPTY), "every view to have content")
    wait_until(lambda: not page.evaluate(BLANK), "every canvas to be painted")
    assert not page.evaluate(UNSTYLED)
    assert page.locator(".qw-site-failure, .qw-formula-error, .jupyter-widgets-error-widget").count() == 0


def read_through(page, lesson, *, kernel):
    """Every view of the stored lesson is there and drawn, and nothing shows that should not."""
    see_every_view(page, lesson, kernel=kernel)
    main = page.locator("main.qw-site-lesson")
    assert not RAW_FORMULA.findall(main.evaluate(WORDS))
    text = main.text_content()
    assert "Traceback" not in text
    for cell in read(lesson).cells:
        assert not tagged(cell, "hide-input") or len(cell.source) < 40 or cell.source not in text


def answer_a_prediction(page):
    card = page.locator(".qw-prediction").first
    expect(card.get_by_role("status")).to_be_empty()
    card.get_by_role("button").first.click()
    expect(card.get_by_role("status")).to_contain_text(re.compile(r"^(Right|Not this time)\. .{10}"))
    expect(card.locator("button[data-verdict=right]")).to_have_count(1)


def skip_predictions(page):
    """Open every section, once all the views are in the page. Each question can still be answered."""
    skips = page.locator("[data-qw-holding] .qw-waiting-note button")
    expect(page.locator("[data-qw-awaits]")).to_have_count(0)
    while skips.count():
        skips.first.dispatch_event("click")  # without scrolling, which would start the walks on the way
    expect(page.locator("[data-qw-held]")).to_have_count(0)
