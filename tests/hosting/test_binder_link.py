import subprocess
from urllib.parse import unquote

import pytest

from qwviz import InputError
from qwviz.cli.main import main
from qwviz.hosting.server.binder import launch_url
from qwviz.hosting.server.lessons import find_lessons, lessons_folder


@pytest.mark.parametrize(
    ("repository", "spec"),
    [
        ("owner/qwviz", "gh/owner/qwviz/HEAD"),
        ("github.com/owner/qwviz", "gh/owner/qwviz/HEAD"),
        ("https://GitHub.com/owner/qwviz.git/", "gh/owner/qwviz/HEAD"),
        ("git@github.com:owner/qwviz.git", "gh/owner/qwviz/HEAD"),
        ("ssh://git@github.com:22/owner/qwviz.git", "gh/owner/qwviz/HEAD"),
        ("https://github.com/owner/qwviz/tree/term/2", "gh/owner/qwviz/term%2F2"),
        ("https://github.com/owner/qwviz/tree/main/notebooks", "gh/owner/qwviz/main"),
        ("https://github.com/owner/qwviz/tree/main/my%20lessons/", "gh/owner/qwviz/main"),
        ("https://github.com/owner/qwviz/tree/cdef61f/anything", "gh/owner/qwviz/cdef61f"),
        ("https://github.com/owner/qwviz/tree/term/2/qwviz/walks", "gh/owner/qwviz/term%2F2"),
        ("https://github.com/owner/qwviz/tree/docs/typos", "gh/owner/qwviz/docs%2Ftypos"),
        ("https://gitlab.com/group/qwviz/-/tree/v1/notebooks?ref_type=tags", "gl/group%2Fqwviz/v1"),
        ("https://gitlab.com/group/qwviz/-/blob/main/README.md", "gl/group%2Fqwviz/HEAD"),
        ("https://github.com/owner/qwviz/blob/main/README.md", "gh/owner/qwviz/HEAD"),
        ("git@gitlab.com:group/sub/qwviz.git", "gl/group%2Fsub%2Fqwviz/HEAD"),
        ("https://gitlab.com/group/qwviz/-/tree/v1", "gl/group%2Fqwviz/v1"),
        ("git@example.org:a/qwviz.git", "git/https%3A%2F%2Fexample.org%2Fa%2Fqwviz.git/HEAD"),
        ("https://me:secret@example.org:8443/qwviz", "git/https%3A%2F%2Fexample.org%3A8443%2Fqwviz/HEAD"),
    ],
)
def test_each_way_of_naming_a_repository(repository, spec):
    assert launch_url(repository) == f"https://mybinder.org/v2/{spec}"


@pytest.mark.parametrize(
    "repository",
    [
        "",
        "qwviz",
        "/srv/qwviz.git",
        "../qwviz",
        "C:\\git\\qwviz",
        "file:///srv/q",
        "https://github.com/owner",
    ],
)
def test_what_binder_cannot_reach_is_refused(repository):
    with pytest.raises(InputError, match="Name a public repository"):
        launch_url(repository)


def test_the_links_follow_the_remote_and_name_real_notebooks(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    subprocess.run(["git", "init", "--quiet"], check=True)
    assert main(["binder-link"]) == 2
    assert "no git remote" in capsys.readouterr().err

    subprocess.run(["git", "remote", "add", "upstream", "git@github.com:owner/qwviz.git"], check=True)
    assert main(["binder-link", "--ref", "v1"]) == 0
    *links, badge = [line.strip() for line in capsys.readouterr().out.splitlines() if line.startswith(" ")]
    dashboard = (
        "https://mybinder.org/v2/gh/owner/qwviz/v1?urlpath=voila%2Frender%2Fnotebooks%2Fexplorer.ipynb"
    )
    assert links[0] == dashboard
    assert badge == f"[![Open in Binder](https://mybinder.org/badge_logo.svg)]({dashboard})"
    assert len(links) == 1 + len(find_lessons())
    assert all((lessons_folder() / unquote(link).rpartition("/notebooks/")[2]).is_file() for link in links)
