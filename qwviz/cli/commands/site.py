"""Write the course as static pages, which play with no kernel and no network.

Open DIR/index.html, or put DIR on GitHub Pages or any web server, under any path. Running it again renews
the pages. It never replaces or removes a file that it did not write, or one that you have changed since.

With --live the explorer works too, with Python in each reader's browser. That needs a web server, and the
first build fetches Python with your npm and pip.

examples:
  qwviz site course
  qwviz site public/quantum-walks --live
"""

import argparse
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", type=Path, metavar="DIR", help="where the pages go; it may hold other files"
    )
    parser.add_argument("--live", action="store_true", help="add the explorer, computed in the browser")


def run(arguments: argparse.Namespace) -> int:
    from qwviz.hosting.server.lessons import find_lessons
    from qwviz.hosting.site.building import build_site

    lessons = find_lessons()
    size = build_site(arguments.folder, lessons, live=arguments.live)
    next_step = f"Open {arguments.folder / 'index.html'}"
    if arguments.live:
        next_step = f"Put {arguments.folder} on any web server, and open index.html or explorer.html there."
    print(f"Wrote {len(lessons)} lessons, {size / 1e6:.1f} MB. {next_step}")
    return 0
