"""The dashboard in headless Chromium: the wait for its first picture, and a class of thirty at once.

The class comes twice: to `qwviz serve`, and to `qwviz serve --live`, where each page loads its own Python.
The browsers share the machine with the server, which a real class does not, so the waits here are the longer.
"""

import asyncio
import contextlib
import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import psutil

from benchmarks.harness import Row, Skip, peer, seconds
from qwviz import InputError
from qwviz.hosting.server.kernels import SPARES
from qwviz.hosting.server.lessons import find_lessons
from qwviz.hosting.site.cache import cached_site
from tests.browser.live import READY
from tests.hosting.servers import QUIET_CHROMIUM, Server, find_chromium, running, wait_until

CLASS = 30
ARRIVING_SECONDS = 60
OPENINGS = 5
TRIALS = 7
PICTURE = "canvas.qw-canvas[data-drawn]"
MB = 1e6


def measure() -> Iterator[Row]:
    playwright = peer("playwright.async_api")
    if not find_chromium():
        raise Skip("needs Chromium")
    with running("serve") as server:
        yield asyncio.run(in_browser(playwright, first_picture, server))
        served = asyncio.run(in_browser(playwright, with_kernels, server))
        yield from served.rows
    live_site()  # built here, or the server's heap would have room to spare from building it
    with running("serve", "--live") as server:
        yield from asyncio.run(in_browser(playwright, partial(without_kernels, served), server))


def live_site() -> Path:
    try:
        return cached_site(find_lessons())
    except InputError as error:
        raise Skip(str(error).partition("\n")[0]) from None


async def in_browser(playwright: Any, work: Any, server: Server) -> Any:
    async with playwright.async_playwright() as driver:
        browser = await driver.chromium.launch(executable_path=find_chromium(), args=QUIET_CHROMIUM)
        try:
            return await work(browser, server)
        finally:
            await browser.close()


async def new_visitor(browser: Any) -> Any:
    """A page with an empty cache. It does not play by itself: thirty animations would share these cores."""
    page = await browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    page.set_default_timeout(300_000)
    return page


async def open_dashboard(page: Any, server: Server) -> float:
    """Return the seconds from asking for the page to its first picture, by the page's own clock."""
    await page.goto(server.url, wait_until="commit")
    drawn = await page.wait_for_function(
        "(it) => document.querySelector(it) && performance.now()", arg=PICTURE
    )
    return await drawn.json_value() / 1000


async def leave(page: Any) -> None:
    await page.goto("about:blank")
    await page.context.close()


def settle(server: Server) -> None:
    """Wait until only the spare kernels are left, and they have finished warming."""

    def resting() -> bool:
        kernels = server.kernels()
        with contextlib.suppress(psutil.NoSuchProcess):
            return len(kernels) == SPARES and all(kernel.cpu_percent(0.5) < 5 for kernel in kernels)
        return False

    wait_until(resting, "the server to rest", seconds=180)


def memory(server: Server) -> int:
    """Resident bytes of the server and its kernels. A library that they share counts for each of them."""
    total = 0
    for process in [psutil.Process(server.process.pid), *server.kernels()]:
        with contextlib.suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total


def processor_seconds(server: Server) -> float:
    processes = [psutil.Process(server.process.pid), *server.kernels()]
    return sum(sum(process.cpu_times()[:2]) for process in processes)


async def first_picture(browser: Any, server: Server) -> Row:
    waits = []
    for _ in range(OPENINGS):
        page = await new_visitor(browser)
        settle(server)
        waits.append(await open_dashboard(page, server))
        await leave(page)
    detail = f"median of {OPENINGS}, each with an empty cache: {seconds(min(waits))} to {seconds(max(waits))}"
    what = "From opening the dashboard to its first picture, with a warm kernel"
    return Row(what, statistics.median(waits), at_most=2, unit="s", detail=detail)


async def study(page: Any, server: Server, seat: int) -> float:
    """Step through the pentagrams, and go back to a trial that depends on the seat."""
    errors: list[Exception] = []
    page.on("pageerror", lambda error: errors.append(error))
    wait = await open_dashboard(page, server)
    await shows(page, 1)
    for trial in range(2, TRIALS + 1):
        await page.get_by_role("button", name="Next trial").click()
        await shows(page, trial)
    for trial in range(TRIALS - 1, resting_trial(seat) - 1, -1):
        await page.get_by_role("button", name="Previous trial").click()
        await shows(page, trial)
    if errors:
        raise errors[0]
    return wait


def resting_trial(seat: int) -> int:
    return TRIALS - seat % 3


def counter(page: Any, trial: int) -> Any:
    return page.get_by_text(f"Trial {trial} of {TRIALS}").first


async def shows(page: Any, trial: int) -> None:
    await counter(page, trial).wait_for()


@dataclass
class Visit:
    """What a class cost the server, for each page."""

    rows: list[Row]
    megabytes: float
    seconds: float


async def whole_class(browser: Any, server: Server, title: str, *, live: bool) -> Visit:
    before, worked = memory(server), processor_seconds(server)
    pages = [await new_visitor(browser) for _ in range(CLASS)]

    async def arrive(seat: int) -> float:
        await asyncio.sleep(seat * ARRIVING_SECONDS / CLASS)
        wait = await study(pages[seat], server, seat)
        if live:
            await pages[seat].wait_for_function(READY, polling=250)
        return wait

    began, peak = time.monotonic(), before
    arrivals = asyncio.gather(*map(arrive, range(CLASS)), return_exceptions=True)
    # A kernel's memory stays while its page is open, but a download's is gone when it ends.
    while live and not arrivals.done():
        peak = max(peak, memory(server))
        await asyncio.sleep(0.2)
    outcomes = await arrivals
    took = time.monotonic() - began
    waits = [outcome for outcome in outcomes if isinstance(outcome, float)]
    errors = [str(outcome).partition("\n")[0] for outcome in outcomes if isinstance(outcome, Exception)]
    moved = sum(
        [not await counter(page, resting_trial(seat)).is_visible() for seat, page in enumerate(pages)]
    )
    worked = processor_seconds(server) - worked
    # All are still open. Spares come and go, so count the kernels that the memory really belongs to.
    holders = CLASS if live else max(1, len(server.kernels()) - SPARES)
    each = (max(peak, memory(server)) - before) / holders / MB
    for page in pages:
        await leave(page)

    rows = [
        Row(
            f"{title}, {CLASS} pages arriving over {ARRIVING_SECONDS} s: those that failed",
            len(errors),
            at_most=0,
            unit="",
            detail="; ".join([f"all done after {seconds(took)}", *errors[:1]]),
            correct=not errors,
        ),
        Row("The same: pages not at their own trial", moved, at_most=0, unit="", correct=not moved),
        Row(
            "The same: the wait for the first picture",
            statistics.median(waits or [float("nan")]),
            unit="s",
            detail=f"median; the longest {seconds(max(waits, default=0))}; the browsers share the cores",
        ),
    ]
    return Visit(rows, each, worked / CLASS)


async def with_kernels(browser: Any, server: Server) -> Visit:
    settle(server)
    visit = await whole_class(browser, server, "With kernels", live=False)
    with contextlib.suppress(AssertionError):
        settle(server)
    left = len(server.kernels()) - SPARES
    visit.rows += [
        Row("The same: the server's memory for each page", visit.megabytes, at_most=150, unit="MB"),
        Row("The same: the server's processor time for each page", visit.seconds, unit="s"),
        Row("The same: kernels left, besides the spares", left, at_most=0, unit="", correct=not left),
    ]
    return visit


async def without_kernels(served: Visit, browser: Any, server: Server) -> list[Row]:
    visit = await whole_class(browser, server, "With --live", live=True)
    total = f"the whole server {memory(server) / MB:.0f} MB"
    whole = all(row.correct for row in visit.rows)  # pages that failed cost the server nothing
    shares = {
        "memory": (visit.megabytes / served.megabytes, f"{visit.megabytes:.2f} MB at the peak; {total}"),
        "processor time": (visit.seconds / served.seconds, seconds(visit.seconds)),
    }
    return visit.rows + [
        Row(
            f"The same: the server's {what} for each page, against kernels",
            share,
            at_most=0.1,
            detail=detail,
            correct=whole,
        )
        for what, (share, detail) in shares.items()
    ]
