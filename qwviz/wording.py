"""Private: small pieces of computed sentences."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def scientific(number: float) -> str:
    """Such as 1.2×10⁻⁹. A whole number may be too large for a float."""
    digits, exponent = f"{Decimal(number):.1e}".split("e")
    return f"{digits}×10{str(int(exponent)).translate(_RAISED)}"


def power_of_ten(power: int) -> str:
    return f"{10**power:,}" if power < 6 else f"10{str(power).translate(_RAISED)}"


def moment(time: float, *, stepped: bool) -> str:
    return f"step {time}" if stepped else f"t = {time:g}"


def amount(gap: float) -> str:
    """Two significant digits, so that no real gap reads as zero."""
    return f"{gap:.2g}" if gap >= 1e-4 else scientific(gap)


def clipped(text: object, width: int = 40) -> str:
    """The beginning of a text that stands alone. Names that must stay apart go through `graphs.names`."""
    whole = str(text)
    return whole if len(whole) <= width else whole[: width - 1] + "…"


def listed(names: Iterable[str], most: int = 6) -> str:
    """The first few of some short names, for a cell of a table."""
    every = list(names)
    shown = ", ".join(every[:most])
    return (shown + f", … ({len(every):,})" if len(every) > most else shown) or "none"


def joined_with_and(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
