"""Print the Binder links and badge for wherever the repository is hosted.

Binder builds only public repositories.

examples:
  qwviz binder-link                            for the git remote of this folder
  qwviz binder-link OWNER/qwviz                on GitHub
  qwviz binder-link https://gitlab.com/GROUP/qwviz --ref v0.1.0
"""

import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "repository",
        nargs="?",
        metavar="REPO",
        help="a git URL, or OWNER/NAME on GitHub (default: the remote)",
    )
    parser.add_argument("--ref", help="a branch, tag or commit (default: the repository's default branch)")


def run(arguments: argparse.Namespace) -> int:
    from qwviz.hosting.server import binder
    from qwviz.hosting.server.lessons import DASHBOARD, find_lessons

    repository = binder.git_remote() if arguments.repository is None else arguments.repository
    launch = binder.launch_url(repository, arguments.ref)
    dashboard = binder.opening(launch, f"voila/render/notebooks/{DASHBOARD}")
    print(f"Dashboard\n  {dashboard}")
    for lesson in find_lessons():
        link = binder.opening(launch, f"lab/tree/notebooks/{lesson.path.name}")
        print(f"Lesson {lesson.number}: {lesson.title}\n  {link}")
    print(f"Badge, in Markdown\n  [![Open in Binder]({binder.SERVICE}/badge_logo.svg)]({dashboard})")
    return 0
