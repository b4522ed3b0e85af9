"""qwviz installed as users install it, in an environment of its own, and run far from the checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from qwviz.hosting.server.lessons import find_lessons
from tests.hosting.client import Client
from tests.hosting.servers import running

ROOT = Path(__file__).resolve().parents[2]
UV = [sys.executable, "-m", "uv", "--quiet"]

pytestmark = pytest.mark.skipif(
    not os.environ.get("CI"), reason="downloads every dependency: set CI=true to run it"
)


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The checkout as it would be if committed now."""
    copy = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split(
        "\0"
    ):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "--no-verify", "--message", "All of it"]):
        run(*git, *step, cwd=copy)
    return copy


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("an environment")
    run(*UV, "venv", "--seed", "--python", sys.executable, folder)
    return folder


@pytest.fixture
def scripts(environment):
    """The environment's commands. The dependencies stay from test to test, and qwviz does not."""
    yield environment / ("Scripts" if os.name == "nt" else "bin")
    run(*UV, "pip", "uninstall", "--python", environment, "qwviz")


def install(environment, source):
    run(*UV, "pip", "install", "--python", environment, "-c", "constraints.txt", source, cwd=ROOT / "binder")


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_serve_and_lab_work(origin, repository, environment, scripts, page, tmp_path):
    lessons = {lesson.path.name for lesson in find_lessons(repository / "notebooks")}
    if origin == "wheel":
        # The wheel is built from the source distribution, so this proves both complete.
        run(*UV, "build", "--out-dir", tmp_path / "dist", repository)
        install(environment, next((tmp_path / "dist").glob("*.whl")))
    else:
        install(environment, f"qwviz @ git+{repository.as_uri()}")
    home = run(scripts / "python", "-c", "import qwviz; print(qwviz.__file__)", cwd=tmp_path)
    assert environment in Path(home.strip()).parents

    with running("serve", command=[scripts / "qwviz"]) as server:
        page.goto(server.url)
        expect(page.locator("canvas.qw-canvas[data-drawn]").first).to_be_visible()
        page.get_by_role("button", name="Next trial").click()
        expect(page.get_by_text("Trial 2 of 7").first).to_be_visible()
        page.goto(f"{server.url}lessons")
        expect(page.get_by_role("listitem")).to_have_count(len(lessons))

    with running("lab", command=[scripts / "qwviz"], cwd=tmp_path) as server, Client(server.url) as client:
        assert "jupyter-config-data" in client.get(server.url).text
        listed = {entry["name"] for entry in client.fetch("api/contents").json()["content"]}
        assert listed >= {"explorer.ipynb", *lessons}


@pytest.mark.skipif(os.name == "nt", reason="Binder runs Linux")
def test_binder_can_run_post_build_and_then_open_the_dashboard(repository, environment, scripts, browser):
    # pip would unpack the pinned set again for a minute. uv links it from its cache.
    install(environment, repository)
    run(*UV, "pip", "uninstall", "--python", environment, "qwviz")
    path = {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}
    run(repository / "binder" / "postBuild", cwd=repository, env={**os.environ, **path})

    with running("--allow-root", command=[scripts / "jupyter-lab"], cwd=repository, env=path) as server:
        # Binder serves Voilà's own page, which asks a CDN for icons. This test stays offline.
        page = browser.new_page()
        page.route(lambda url: "//localhost:" not in url and "//127.0.0.1:" not in url, lambda r: r.abort())
        page.goto(server.url.replace("/lab?", "/voila/render/notebooks/explorer.ipynb?"))
        expect(page.locator("canvas.qw-canvas[data-drawn]").first).to_be_visible()
        page.close()
