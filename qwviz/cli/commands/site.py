"""Write the course as static pages, which play with no kernel and no network.

Open DIR/index.html, or put DIR on GitHub Pages or any web server, under any path. Running it again renews
the pages. It never replaces or removes a file that it did not write, or one that you have changed since.

examples:
  qwviz site course
  qwviz site public/quantum-walks
"""

import argparse
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", type=Path, metavar="DIR", help="where the pages go; it may hold other files"
    )


def run(arguments: argparse.Namespace) -> int:
    from qwviz.hosting.server.lessons import find_lessons
    from qwviz.hosting.site.building import build_site

    lessons = find_lessons()
    size = build_site(arguments.folder, lessons)
    print(f"Wrote {len(lessons)} lessons, {size / 1e6:.1f} MB. Open {arguments.folder / 'index.html'}")
    return 0
