"""Write a different printable sheet of four problems for each student, with worked solutions apart.

Print DIR/sheets/all.html from a browser: each sheet is one page of A4 or Letter. DIR/solutions/ has the
working, and DIR/answers.csv the answers alone. The same seed gives the same files, and anyone who knows it
can work out the answers. It never replaces or removes a file that it did not write, or one that you have
changed since.

examples:
  qwviz worksheet week5 --students 30 --seed 4
  qwviz worksheet exam --students 120 --level 3
"""

import argparse
import secrets
from pathlib import Path

from qwviz.cli.console import say
from qwviz.wording import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="where the files go; it may hold others")
    parser.add_argument("--students", type=int, default=30, metavar="N", help="how many sheets (default: 30)")
    parser.add_argument(
        "--seed", type=int, metavar="N", help="picks the problems (default: a new one, printed)"
    )
    parser.add_argument(
        "--level", type=int, choices=(1, 2, 3), default=2, help="1 has the smallest graphs (default: 2)"
    )


def run(arguments: argparse.Namespace) -> int:
    from qwviz.hosting.site.folder import Folder
    from qwviz.views.worksheet import worksheet_files

    seed = secrets.randbelow(10**6) if arguments.seed is None else arguments.seed
    files = worksheet_files(arguments.students, seed, arguments.level)
    Folder(arguments.folder, contents="worksheets", ledger=".qwviz-worksheets.json").write(files)
    say(f"Wrote {counted(arguments.students, 'sheet')} at level {arguments.level}, with --seed {seed}.")
    say(f"Print {arguments.folder / 'sheets' / 'all.html'}, and keep solutions and answers.csv to yourself.")
    return 0
