"""Comparisons in words, such as classes and their members."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from qwviz.matching.exact.classes import Classes, members
from qwviz.matching.problem import Problem

TABLE_ROWS = 12
CELL_WIDTH = 48  # letters


@dataclass(frozen=True)
class Table:
    """Rows in `flagged` are the deciding ones."""

    title: str
    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    flagged: Sequence[int] = ()


def short_table(
    title: str, head: Sequence[str], rows: Sequence[Sequence[str]], flagged: Sequence[int] = ()
) -> Table:
    """A table that fits the screen. When rows must go, the flagged ones are the last to."""
    if len(rows) <= TABLE_ROWS:
        return Table(title, head, rows, flagged)
    deciding = set(flagged)
    kept = sorted(sorted(range(len(rows)), key=lambda i: i not in deciding)[: TABLE_ROWS - 1])
    rest = [f"{len(rows) - len(kept):,} more", *["…"] * (len(head) - 1)]
    return Table(
        title, head, [*(rows[i] for i in kept), rest], [k for k, i in enumerate(kept) if i in deciding]
    )


def pair_head(problem: Problem, u: int, v: int) -> list[str]:
    """The head of a table that sets u beside v."""
    ours, theirs = problem.short_names(u, v)
    return ["", f"{ours} in G", f"{theirs} in H"]


def class_table(
    title: str,
    problem: Problem,
    classes: Classes,
    pair: tuple[int, int] | None = None,
    heading: str = "Class",
    describe: Callable[[int], str] = lambda number: str(number + 1),
) -> Table:
    """A row a class. Those whose sizes differ are flagged or, if there are none, the classes of `pair`."""
    rows, flagged = [], []
    for number, (in_g, in_h) in enumerate(members(classes)):
        names = problem.listed(0, in_g), problem.listed(1, in_h)
        rows.append(
            [describe(number), *names, f"{len(in_g)} {'=' if len(in_g) == len(in_h) else '≠'} {len(in_h)}"]
        )
        if len(in_g) != len(in_h):
            flagged.append(number)
    if pair and not flagged:
        flagged = sorted({classes[0][pair[0]], classes[1][pair[1]]})
    return short_table(title, [heading, "In G", "In H", "Sizes"], rows, flagged)
