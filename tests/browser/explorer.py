"""Drive the explorer as a student does."""

import io
import json

from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from tests.hosting.servers import wait_until

KERNEL_ID = "() => JSON.parse(document.getElementById('jupyter-config-data')?.textContent || '{}').kernelId"
CANVAS = "canvas.qw-canvas[data-drawn]"
PENTAGRAM_TRIALS = [
    "a → i is acc",
    "b → l is rej",
    "b → h is acc",
    "c → l is acc",
    "d → j is rej",
    "d → k is acc",
    "e → j is acc",
]
SQUARE_TRIALS = [
    "a → h is acc",
    "b → i is rej",
    "b → j is acc",
    "c → i is rej",
    "c → k is acc",
    "d → i is acc",
]


def open_explorer(page, url):
    page.goto(url)
    page.locator(f"{CANVAS}, .qw-editor").first.wait_for()
    return page


def press(within, name):
    within.get_by_role("button", name=name, exact=True).click()


def unfold(within, name):
    within.locator("summary", has_text=name).click()


def choose(within, menu, option):
    within.get_by_label(menu, exact=True).select_option(label=option)


def sentence(page):
    return page.locator(".qw-sentence")


def see(page, counter, words=""):
    expect(page.locator(".qw-counter")).to_have_text([counter])
    expect(sentence(page)).to_contain_text(words)


def step_to_the_end(page, trials):
    for number, words in enumerate(trials, start=1):
        see(page, f"Trial {number} of {len(trials)}", words)
        press(page, "Next trial")
    see(page, "Result", "Isomorphic. The mapping passed the check")


def serious_faults(page):
    """What axe finds, each with the element at fault."""
    faults = Axe().run(page).response["violations"]
    serious = [fault for fault in faults if fault["impact"] in ("serious", "critical")]
    return [(fault["id"], node["html"]) for fault in serious for node in fault["nodes"]]


def pixels(page):
    return page.locator(CANVAS).first.evaluate("canvas => canvas.toDataURL()")


def graph(page, name):
    return page.get_by_role("region", name=f"Graph {name}")


def upload(page, side, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label(f"File for {side}").set_input_files(file)


def open_session(page, session):
    file = {"name": "session.json", "mimeType": "application/json", "buffer": json.dumps(session).encode()}
    page.get_by_label("Session file").set_input_files(file)


def paste(page, side, text):
    box = graph(page, side).get_by_label("A graph in any format")
    if not box.is_visible():
        unfold(graph(page, side), "Paste")
    box.fill(text)
    press(graph(page, side), "Read it")


def downloaded(page, menu, item):
    unfold(page, menu)
    with page.expect_download() as download:
        press(page, item)
    page.keyboard.press("Escape")
    return download.value.path().read_bytes()


def shared(page):
    """The link that Share gives, and the note under it."""
    unfold(page, "Share")
    link = wait_until(page.get_by_label("Link to this screen").input_value, "the link")
    note = page.locator(".qw-dropdown[open] small").text_content()
    page.keyboard.press("Escape")
    return link, note


def kernel_id_of(page):
    return page.evaluate(KERNEL_ID)


def image(data):
    return Image.open(io.BytesIO(data))


def click_node(page, name, panel=0):
    """Find the node by its hover text, as a pointer wandering over the panel would."""
    canvas = page.locator(CANVAS)
    x, y = canvas.evaluate(
        """(canvas, [name, panel]) => {
            const { left, top, width, height } = canvas.getBoundingClientRect();
            const tip = canvas.nextElementSibling;
            const hits = [];
            for (let y = 0; y < height; y += 16) for (let x = 0; x < width; x += 16) {
                const at = { clientX: left + x, clientY: top + y };
                canvas.dispatchEvent(new PointerEvent("pointermove", at));
                if (!tip.hidden && tip.firstChild.textContent.split(" at ")[0] === name) hits.push([x, y]);
            }
            const near = hits.filter(([x]) => Math.abs(x - hits.at(-panel)[0]) < 50);
            return [0, 1].map((axis) => near.reduce((sum, hit) => sum + hit[axis], 0) / near.length);
        }""",
        [name, panel],
    )
    canvas.click(position={"x": x, "y": y})
