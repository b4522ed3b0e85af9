"""Fetching the live site's runtime, with stand-ins for npm and pip."""

import hashlib
import os
import shutil
import sys
from dataclasses import replace

import pytest

from qwviz import InputError
from qwviz.cli.main import main
from qwviz.hosting.live import bytecode, runtime

CONTENT = b"a package"
PACKAGE = replace(runtime.PYODIDE, sha256=hashlib.sha256(CONTENT).hexdigest())


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("QWVIZ_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache" / "runtime"


@pytest.fixture
def npm_runs(monkeypatch):
    monkeypatch.setattr(runtime, "PACKAGES", [PACKAGE])
    return lambda code: monkeypatch.setattr(runtime, "_npm", lambda _: [sys.executable, "-c", code])


def writes(content):
    return f"open({PACKAGE.file_name!r}, 'wb').write({content!r})"


def test_a_package_is_fetched_once_and_again_if_its_copy_is_damaged(npm_runs, cache, capsys):
    npm_runs(writes(CONTENT))
    assert runtime.fetch_runtime() == runtime.fetch_runtime() == {PACKAGE: CONTENT}
    assert capsys.readouterr().out == "Fetching pyodide 314.0.8 with npm\n"
    (cache / PACKAGE.file_name).write_bytes(b"a pack")
    assert runtime.fetch_runtime() == {PACKAGE: CONTENT}
    assert [path.read_bytes() for path in cache.iterdir()] == [CONTENT]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (writes(b"another package"), "does not have the pinned checksum"),
        ("import sys; sys.exit('npm error code ENOTFOUND')", "npm failed. npm error code ENOTFOUND"),
    ],
)
def test_a_bad_download_is_named_and_not_kept(npm_runs, cache, code, words):
    npm_runs(code)
    with pytest.raises(InputError, match=words):
        runtime.fetch_runtime()
    assert not list(cache.iterdir())


@pytest.mark.parametrize("exists", [False, True])
def test_without_npm_and_pip_all_that_is_missing_is_named_and_the_folder_stays(
    tmp_path, cache, monkeypatch, capsys, exists
):
    monkeypatch.setattr(shutil, "which", lambda _: None)
    monkeypatch.setattr(runtime, "find_spec", lambda _: None)
    site = tmp_path / "site"
    if exists:
        site.mkdir()
    assert main(["site", str(site), "--live"]) == 2
    said = capsys.readouterr().err
    for words in ["npm is not installed", "pip is not installed", str(cache)]:
        assert words in said
    assert all(package.file_name in said for package in runtime.PACKAGES)
    assert list(site.iterdir()) == [] if exists else not site.exists()


def test_a_cache_that_cannot_be_written_is_named(npm_runs, cache):
    npm_runs(writes(CONTENT))
    cache.parent.touch()
    with pytest.raises(InputError, match="QWVIZ_CACHE"):
        runtime.fetch_runtime()


def test_without_node_the_site_does_without_bytecode(monkeypatch, capsys):
    monkeypatch.setenv("PATH", os.devnull)
    assert bytecode.precompiled({}) == {}
    assert "Node.js" in capsys.readouterr().out
