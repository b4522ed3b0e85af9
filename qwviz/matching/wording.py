"""Small pieces of the sentences and tables that the methods compute."""

from collections.abc import Iterable, Sequence

from qwviz.matching.evidence import Table

TABLE_ROWS = 12


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def clipped(text: object, width: int = 40) -> str:
    whole = str(text)
    return whole if len(whole) <= width else whole[: width - 1] + "…"


def joined_with_and(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def listed(names: Iterable[object], most: int = 6) -> str:
    """The first few names, for a cell of a table."""
    every = list(names)
    shown = ", ".join(clipped(name, 16) for name in every[:most])
    return (shown + f", … ({len(every):,})" if len(every) > most else shown) or "none"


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
