"""What Share gives on each kind of server."""

import json
from urllib.parse import urlsplit

import networkx as nx
import pytest
from playwright.sync_api import expect

from qwviz.views.explorer.session import from_link
from tests.browser.explorer import (
    choose,
    downloaded,
    open_explorer,
    paste,
    press,
    see,
    shared,
    upload,
)
from tests.browser.lab import open_notebook, run_all
from tests.browser.stock import BINDER, DASHBOARD, ON_A_HUB, TOKEN, stock_server
from tests.hosting.servers import running


@pytest.fixture
def page(stock_page):
    return stock_page()


def go_to_the_squares(page):
    choose(page, "Pair", "Squares")
    choose(page, "Method", "MapEff")
    see(page, "Trial 1 of 6")
    press(page, "Next trial")
    see(page, "Trial 2 of 6")


def test_on_binder_a_link_launches_afresh_on_the_same_screen(binder, page, stock_page):
    go_to_the_squares(open_explorer(page, binder.link(DASHBOARD)))
    link, note = shared(page)
    assert TOKEN not in link + page.url
    assert "/user/x/" not in link
    assert "launches Binder afresh" in note
    see(open_explorer(other := stock_page(), binder.launch(link)), "Trial 2 of 6", "b → i is rejected")

    choose(other, "Pair", "Cube")
    press(other, "Graphs")
    paste(other, "G", link)
    see(other, "Trial 2 of 6", "b → i is rejected")


def test_no_file_holds_the_token(binder, stock_page):
    page = open_explorer(stock_page(reduced_motion="reduce"), binder.link(DASHBOARD))
    files = [downloaded(page, "Share", "Save as a file")]
    for item in ("The whole match as HTML", "This frame as SVG", "This frame as PNG", "Trials as CSV"):
        files.append(downloaded(page, "Download", item))
    files.append(json.dumps(from_link(shared(page)[0])).encode())
    assert not [file[:40] for file in files if TOKEN.encode() in file or b"/user/x" in file]


def test_graphs_too_large_for_a_binder_link_get_the_file(binder, page):
    open_explorer(page, binder.link(DASHBOARD))
    press(page, "Graphs")
    upload(page, "G", "large.g6", nx.to_graph6_bytes(nx.gnm_random_graph(200, 3000, seed=1)))
    expect(page.get_by_text("3,000 edges").first).to_be_visible()
    link, note = shared(page)
    assert "too large for a Binder link" in note
    assert "will expire" in note
    assert link.startswith(f"{binder.url}{DASHBOARD}#qwviz=")


def test_in_jupyterlab_on_binder_the_link_launches_the_dashboard(binder, page):
    open_notebook(page, binder.link("lab"), "notebooks/explorer.ipynb")
    run_all(page)
    go_to_the_squares(page)
    link, _ = shared(page)
    assert link.startswith(BINDER)
    see(open_explorer(page, binder.launch(link)), "Trial 2 of 6")


@pytest.mark.parametrize(
    ("env", "start", "words"),
    [({}, "/user/x/", "will expire with this server"), (ON_A_HUB, "/hub/user-redirect/", "their own server")],
    ids=["alone", "hub"],
)
def test_elsewhere_a_link_holds_no_token_either(page, stock_page, tmp_path, env, start, words):
    with stock_server(tmp_path, env=env) as stock:
        go_to_the_squares(open_explorer(page, stock.link(DASHBOARD) + "&theme=dark"))
        link, note = shared(page)
        assert urlsplit(link)[2:4] == (start + DASHBOARD, "")
        assert words in note
        assert urlsplit(page.url).query == "theme=dark"

        own = link.replace(start, "/user/x/")
        (stranger := stock_page()).goto(own)
        expect(stranger.get_by_text("Password or token")).to_be_visible()
        page.goto("about:blank")
        see(open_explorer(page, own), "Trial 2 of 6")
        page.goto("about:blank")


def test_a_link_from_a_class_server_lets_a_classmate_in(new_page):
    with running("serve", "--token", "sesame") as server:
        go_to_the_squares(page := open_explorer(new_page(), server.url))
        link, note = shared(page)
        assert "keep it within the class" in note
        see(classmate := open_explorer(new_page(), link), "Trial 2 of 6")
        assert "sesame" not in page.url + classmate.url
        assert b"sesame" not in downloaded(page, "Share", "Save as a file")
