"""qwviz installed as users install it, in an environment of its own, and run far from the checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from qwviz.hosting.server.lessons import find_lessons
from tests.browser.explorer import open_explorer, press, see, shared
from tests.browser.stock import BINDER, DASHBOARD, ON_BINDER, stock_server
from tests.hosting.client import Client
from tests.hosting.servers import running

ROOT = Path(__file__).resolve().parents[2]
UV = [sys.executable, "-m", "uv", "--quiet"]
CONDA = shutil.which("micromamba") or shutil.which("conda")
# The part of repo2docker's environment that matters here. Its notebook needs JupyterLab below 4.5.
REPO2DOCKER_BASE = ["python=3.11", "pip", "ipywidgets=8", "jupyterhub-singleuser=5", "notebook=7.4"]
BEYOND_CONDA = {"latex2mathml", "qwviz", "ziafont", "ziamath"}

pytestmark = pytest.mark.skipif(
    not os.environ.get("CI"), reason="downloads every dependency: set CI=true to run it"
)

on_binder = pytest.mark.skipif(sys.platform != "linux", reason="Binder runs Linux")
with_conda = pytest.mark.skipif(not CONDA, reason="needs micromamba or conda")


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


@pytest.fixture
def prefix(tmp_path):
    """For a conda environment, which is too large to keep."""
    yield tmp_path / "conda"
    shutil.rmtree(tmp_path / "conda", ignore_errors=True)


def conda(*arguments, **options):
    run(
        CONDA,
        *arguments,
        env=os.environ | {"CONDA_ALWAYS_YES": "true", "MAMBA_ALWAYS_YES": "true"},
        **options,
    )


def installed_by_pip(prefix):
    notes = prefix.glob("lib/python3.*/site-packages/*.dist-info/INSTALLER")
    return {note.parent.name.partition("-")[0] for note in notes if note.read_bytes().strip() == b"pip"}


def step_once(page, url):
    press(open_explorer(page, url), "Next trial")
    see(page, "Trial 2 of 7")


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
        step_once(page, server.url)
        page.goto(f"{server.url}lessons")
        expect(page.get_by_role("listitem")).to_have_count(len(lessons))

    with running("lab", command=[scripts / "qwviz"], cwd=tmp_path) as server, Client(server.url) as client:
        assert "jupyter-config-data" in client.get(server.url).text
        listed = {entry["name"] for entry in client.fetch("api/contents").json()["content"]}
        assert listed >= {"explorer.ipynb", *lessons}


def post_build_and_open(repository, scripts, page):
    path = {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}
    run(repository / "binder" / "postBuild", cwd=repository, env=os.environ | path)
    run(scripts / "python", "-m", "pip", "check")
    with stock_server(repository, command=[scripts / "jupyter-lab"], env=ON_BINDER | path) as binder:
        step_once(page, binder.link(DASHBOARD))
        assert shared(page)[0].startswith(BINDER)
        page.goto("about:blank")


@on_binder
def test_post_build_upgrades_a_jupyter_that_is_too_old(repository, environment, scripts, stock_page):
    # pip would unpack the pinned set again for a minute. uv links it from its cache.
    install(environment, repository)
    run(*UV, "pip", "uninstall", "--python", environment, "qwviz")
    run(*UV, "pip", "install", "--python", environment, "notebook==7.2.*")  # it needs JupyterLab below 4.3
    post_build_and_open(repository, scripts, stock_page())


@on_binder
@with_conda
def test_binders_environment_builds_on_repo2dockers_base(repository, prefix, stock_page):
    conda("create", "--prefix", prefix, "--override-channels", "--channel", "conda-forge", *REPO2DOCKER_BASE)
    conda("env", "update", "--prefix", prefix, "--file", "binder/environment.yml", cwd=repository)
    post_build_and_open(repository, prefix / "bin", stock_page())
    assert installed_by_pip(prefix) <= BEYOND_CONDA


@pytest.mark.skipif(os.name == "nt", reason="its commands are elsewhere on Windows")
@with_conda
def test_the_conda_environment_builds_and_serves(repository, prefix, page):
    conda("env", "create", "--prefix", prefix, "--file", "environment.yml", cwd=repository)
    run(prefix / "bin" / "python", "-m", "pip", "check")
    assert installed_by_pip(prefix) <= BEYOND_CONDA
    with running("serve", command=[prefix / "bin" / "qwviz"]) as server:
        step_once(page, server.url)
