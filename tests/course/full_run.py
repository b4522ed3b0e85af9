"""The stored results of the papers' experiment, which the lessons and the manual quote.

test_claims_06.py holds them to the code. ``python -m tests.course.full_run`` stores them anew.
"""

import csv
from functools import cache
from pathlib import Path

from qwviz import experiments

PATH = Path(__file__).with_suffix(".csv")
REGULAR = range(7, 17)


def counts(table):
    """The number of pairs solved, by group and method. The column "pairs" is how many there are."""
    found = {}
    for row in table.rows:
        found.setdefault(row.group, {"pairs": row.pairs})[row.method] = row.solved
    return found


def stored():
    rows = csv.DictReader(PATH.read_text(encoding="utf-8").splitlines())
    return {int(row.pop("group")): {name: int(count) for name, count in row.items()} for row in rows}


def total(column, groups=None):
    return sum(row[column] for group, row in stored().items() if groups is None or group in groups)


def accuracy(method, *groups):
    return total(method, groups) / total("pairs", groups)


@cache
def published(method, group):
    """The papers' accuracy, or None."""
    return experiments.run(method, group, sample=1, jobs=1, progress=False).rows[0].published_accuracy


if __name__ == "__main__":
    found = counts(experiments.run())
    lines = [["group", *found[1]], *([group, *row.values()] for group, row in found.items())]
    PATH.write_text(
        "".join(",".join(map(str, line)) + "\n" for line in lines), encoding="utf-8", newline="\n"
    )
