"""The served pages in a real browser, on a tiny course."""

import pytest
from playwright.sync_api import expect

from tests.browser.explorer import kernel_id_of, serious_faults
from tests.hosting.course import write_course
from tests.hosting.servers import running, wait_until


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    course = write_course(tmp_path_factory.mktemp("course"))
    with running("serve", "--lessons", course, "--max-visitors", 2, "--token", "sesame") as started:
        yield started


def at(server, path):
    return server.url.replace("/?", f"/{path}?")


def counter(page, clicks):
    return page.get_by_role("button", name=f"{clicks} clicks")


def kernel_of(server, page):
    return server.process_of(kernel_id_of(page))


def overflow(page):
    return page.evaluate(
        "({scrollWidth, scrollHeight}) => [scrollWidth - innerWidth, scrollHeight - innerHeight]",
        page.evaluate_handle("document.documentElement"),
    )


def test_visitors_are_apart_and_a_third_gets_in_when_one_leaves(server, new_page):
    first, second, third = new_page(), new_page(), new_page()
    first.goto(server.url)
    counter(first, 0).click()
    expect(counter(first, 1)).to_be_visible()
    second.goto(server.url)
    expect(counter(second, 0)).to_be_visible()

    third.goto(server.url + "#my-state")
    expect(third.get_by_role("heading", name="The room is full")).to_be_visible()
    kernel = kernel_of(server, first)
    first.close(run_before_unload=True)
    expect(counter(third, 0)).to_be_visible()
    assert third.url.endswith("/#my-state")
    wait_until(lambda: not kernel.is_running(), "the closed page's kernel to end")


def test_the_dashboard_has_the_whole_window_and_follows_the_system_theme(server, page):
    page.goto(server.url.partition("?")[0] + "#my-state")
    assert serious_faults(page) == []
    page.get_by_label("Token").fill("sesame")
    page.get_by_role("button", name="Enter").click()
    expect(counter(page, 0)).to_be_visible()
    assert page.url.endswith("/#my-state")

    box = page.locator(".jp-OutputArea-output").bounding_box()
    assert (box["x"], box["y"], box["width"]) == (0, 0, 1366)
    assert overflow(page) == [0, 0]
    expect(page.get_by_text("Opening the explorer")).to_be_hidden()
    body = page.locator("body")
    expect(body).to_have_attribute("data-jp-theme-light", "true")
    page.emulate_media(color_scheme="dark")
    expect(body).to_have_attribute("data-jp-theme-light", "false")
    expect(counter(page, 0)).to_have_css("color", "rgba(255, 255, 255, 0.87)")


def test_a_page_that_lost_its_kernel_says_so_and_reopens_once_by_itself(server, page):
    page.goto(server.url + "#my-state")
    counter(page, 0).click()
    expect(counter(page, 1)).to_be_visible()
    kernel_of(server, page).kill()
    expect(page.get_by_text("This page lost its kernel")).to_be_visible()
    counter(page, 0).click()
    expect(counter(page, 1)).to_be_visible()
    assert page.url.endswith("/#my-state")

    kernel_of(server, page).kill()
    page.get_by_role("button", name="Reopen where I was").click()
    expect(counter(page, 0)).to_be_visible()


def test_a_page_whose_widgets_never_hear_from_the_kernel_reopens(server, page):
    page.add_init_script(
        """if (!sessionStorage.getItem("qw-reopened")) {
          WebSocket.prototype.send = () => {};
          const wait = setTimeout;
          window.setTimeout = (then, ms, ...rest) => wait(then, ms === 2000 ? 50 : ms, ...rest);
        }"""
    )
    page.goto(server.url)
    expect(counter(page, 0)).to_be_visible()
    assert page.evaluate("sessionStorage.getItem('qw-reopened')")


def test_a_page_says_when_the_server_is_out_of_reach(server, page):
    page.goto(server.url)
    expect(counter(page, 0)).to_be_visible()
    page.route("**/qwviz/kernels/*", lambda route: route.abort())
    expect(page.get_by_text("cannot reach the server")).to_be_visible()
    page.unroute_all()
    expect(page.get_by_text("cannot reach the server")).to_be_hidden()


def test_a_lesson_has_its_code_formulas_icons_and_charts_and_links_to_the_next(server, page):
    page.goto(at(server, "lessons"))
    assert serious_faults(page) == []
    page.get_by_role("link", name="First steps").click()
    expect(page.get_by_text("threadpool_info")).to_be_visible()
    expect(page.locator(".qw-formula svg")).to_have_count(4)
    expect(page.locator(".qw-site-prose", has_text="Computed").locator(".qw-formula svg")).to_be_visible()
    expect(page.locator(".jp-OutputArea-output mjx-container")).to_be_visible()
    expect(page.locator("main .bars .point")).to_have_count(3)
    counter(page, 0).click()
    expect(counter(page, 1)).to_be_visible()
    page.wait_for_function(
        "[...document.fonts].some((f) => /Awesome/.test(f.family) && f.status == 'loaded')"
    )
    assert "$" not in "".join(page.locator(".qw-site-prose").all_inner_texts())
    assert serious_faults(page) == []
    page.set_viewport_size({"width": 375, "height": 700})
    assert overflow(page)[0] == 0

    page.get_by_role("link", name="the second lesson").click()
    expect(page).to_have_title("Second steps · qwviz")


def test_a_reopened_lesson_is_where_it_was(server, page):
    page.goto(at(server, "lessons/02_second.ipynb"))
    heading = page.get_by_role("heading", name="Part 7")
    heading.evaluate("(heading) => heading.scrollIntoView()")
    page.wait_for_function("history.state?.cell")
    page.reload()
    expect(heading).to_be_in_viewport()


def test_a_page_that_leaves_before_voila_has_started_gives_its_kernel_back(server, page):
    page.route("**/qwviz/voila.js", lambda route: route.fulfill(body="", content_type="text/javascript"))
    page.goto(server.url)
    page.locator("body[data-jp-theme-light]").wait_for()
    kernel = kernel_of(server, page)
    page.unroute_all()
    page.goto("about:blank")
    wait_until(lambda: not kernel.is_running(), "the kernel to end", seconds=40)
