"""Compare a lesson's stored outputs with fresh ones, allowing for what differs between machines.

That is the last digit of a number, and a graph layout that comes out mirrored or turned.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from xml.etree import ElementTree

from nbformat import NotebookNode

_NUMBER = re.compile(r"((?:[-+] ?)?\d+(?:\.\d*)?(?:e[-+]?\d+)?)")
_CIRCLE = re.compile(r"a([\d.]+) \1 0 0 1-[\d.]+ 0 ")
_NOISE = 1e-9
_PIXELS = 0.25


def stale_cells(old: NotebookNode, new: NotebookNode) -> Iterator[str]:
    """Say what differs in each cell. A cell tagged "varies" may show anything, but must have been run."""
    for before, after in zip(old.cells, new.cells, strict=True):
        if before.cell_type != "code":
            continue
        was, now = ([_formats(output) for output in cell.outputs] for cell in (before, after))
        if [set(formats) for formats in was] != [set(formats) for formats in now]:
            changes = [f"its outputs were {[*map(sorted, was)]} and are now {[*map(sorted, now)]}"]
        elif "varies" in before.metadata.get("tags", ()):
            changes = []
        else:
            pairs = ((kind, a[kind], b[kind]) for a, b in zip(was, now, strict=True) for kind in a)
            changes = [change for pair in pairs if (change := _change(*pair))]
        if changes:
            yield f"The cell that starts {before.source[:60]!r}: {changes[0]}"


def _formats(output: NotebookNode) -> dict[str, str]:
    """A bitmap of an SVG is left out. `tools.pictures.is_current` checks that."""
    formats = dict(output.get("data", {}))
    if "image/svg+xml" in formats:
        formats.pop("image/png", None)
    return formats or {output.output_type: output.get("text") or output.get("ename", "")}


def _change(kind: str, old: str, new: str) -> str | None:
    if kind == "image/svg+xml":
        return picture_change(old, new)
    return None if kind == "image/png" else text_change(old, new)


def text_change(old: str, new: str, slack: float = 0) -> str | None:
    """The first difference that rounding does not explain. Numbers may also differ by `slack`."""
    pieces = (_NUMBER.split(text.replace("−", "-")) for text in (old, new))
    for place, pair in enumerate(zip_longest(*pieces, fillvalue="")):
        # Spaces only line columns up, and shift when a zero gains a sign.
        a, b = ("".join(piece.split()) for piece in pair)
        if a != b and not (place % 2 and a and b and _close(a, b, slack)):
            return f"{pair[0][:200]!r} is now {pair[1][:200]!r}"
    return None


def _close(a: str, b: str, slack: float) -> bool:
    allowed = max(slack, min(_last_digit(a), _last_digit(b)), _NOISE, _NOISE * abs(float(a)) * ("." in a))
    return abs(float(a) - float(b)) <= 1.001 * allowed


def _last_digit(number: str) -> float:
    """The worth of the last digit. A number as short as 12, 0.5 or 0.03 must stay as it is."""
    digits, _, power = number.lstrip("+-").partition("e")
    decimals = len(digits.partition(".")[2])
    long_enough = decimals - int(power or 0) >= 2 and len(digits.replace(".", "").lstrip("0")) >= 2
    return 10.0 ** (int(power or 0) - decimals) if long_enough else 0


def picture_change(old: str, new: str) -> str | None:
    """The words must agree. So must every point of a chart, and the discs of a graph that has not moved."""
    before, after = _Picture(old), _Picture(new)
    if change := text_change(before.words, after.words):
        return f"in its picture, {change}"
    if "data-chart" in old:
        return text_change(old, new, _PIXELS) and "its chart has changed"
    # A name with no room is left out, and in another layout it may have room.
    renamed = before.names - after.names and after.names - before.names
    if renamed or before.rings != after.rings:
        return "the nodes in its picture have changed"
    moved = before.names != after.names or any(
        abs(a - b) > _PIXELS for a, b in zip(before.places, after.places, strict=True)
    )
    # A disc that is barely there may be left out too.
    radii = zip_longest(before.radii, after.radii, fillvalue=0)
    if not moved and any(abs(a - b) > _PIXELS and max(a, b) > 1 for a, b in radii):
        return "the discs in its picture have changed"
    return None


class _Picture:
    """What an SVG shows, in an order that does not depend on the layout."""

    def __init__(self, svg: str) -> None:
        root = ElementTree.fromstring(svg)
        texts = sorted([*root.findall(".//{*}text"), *root.findall("{*}title")], key=_order)
        # A name on a graph is written twice: once as a halo, and once on top of that.
        self.names = Counter(text.text or "" for text in root.findall(".//{*}g[@stroke]/{*}text"))
        others = Counter(text.text or "" for text in texts) - self.names - self.names
        self.words = "|".join(others.elements())
        self.places = [complex(float(text.get("x", 0)), float(text.get("y", 0))) for text in texts]
        self.radii = sorted(map(float, _CIRCLE.findall(svg)), reverse=True)
        self.rings = sum(len(_CIRCLE.findall(path.attrib["d"])) for path in root.findall("{*}path[@stroke]"))


def _order(text: ElementTree.Element) -> tuple[list[str], list[float]]:
    pieces = _NUMBER.split((text.text or "").replace("−", "-"))
    return pieces[::2], [float(number.replace(" ", "")) for number in pieces[1::2]]
