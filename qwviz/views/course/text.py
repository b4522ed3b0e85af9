"""Values as words, and words as elements. Text only ever enters an element as text."""

import re
from numbers import Complex, Integral, Real
from typing import Any
from xml.etree.ElementTree import Element, tostring

import numpy as np

_STYLED = re.compile(r"`([^`]+)`|\*\*(\S.*?)\*\*|(?<![\w*])\*([^\s*][^*]*)\*(?![\w*])")
_NOISE = 1e-12


def words(value: Any, digits: int = 4) -> str:
    """A value as a lesson prints it: with real minus signs, i for the imaginary unit, and sets in order."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Integral):
        return f"{int(value):{',' if abs(int(value)) > 9999 else ''}}".replace("-", "−")
    if isinstance(value, float):
        tiny = _NOISE < abs(value) < 10**-digits
        return format(value, ".1e" if tiny else f"z.{digits}f").replace("-", "−")
    if isinstance(value, Complex) and not isinstance(value, Real):
        imaginary = f"{value.imag:+z.{digits}f}"
        return f"{value.real:z.{digits}f} {imaginary[0]} {imaginary[1:]}i".replace("-", "−")
    if isinstance(value, set | frozenset):
        parts = sorted((words(item, digits) for item in value), key=lambda part: (len(part), part))
        return "{" + ", ".join(parts) + "}"
    if isinstance(value, list):
        return ", ".join(words(item, digits) for item in value)
    return "" if value is None else str(value)


def spans(text: str) -> list[tuple[str, str]]:
    """Split text at its `code`, **strong** and *emphasised* parts, as (tag, text). Plain parts are "span"."""
    tags = ("span", "code", "strong", "em")
    return [(tags[place % 4], part) for place, part in enumerate(_STYLED.split(text)) if part]


def element(tag: str, *children: Element | str, **attributes: str) -> Element:
    made = Element(tag, attributes)
    for child in children:
        if not isinstance(child, str):
            made.append(child)
        elif len(made):
            made[-1].tail = (made[-1].tail or "") + child
        else:
            made.text = (made.text or "") + child
    return made


def styled(text: str) -> list[Element | str]:
    return [part if tag == "span" else element(tag, part) for tag, part in spans(text)]


def markup(root: Element) -> str:
    return tostring(root, encoding="unicode", method="html")
