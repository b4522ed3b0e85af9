"""Before Python 3.11.5, as on Debian 12, "(?:ab?c)*+" matches "a" (gh-106052). An atomic group is right."""

import re
from pathlib import Path

from qwviz import formats

_PARTS = re.compile(r"\\.|\[\^?(?:\\.|[^\]\n])+\]|\((?:\?>)?|\)(?P<possessive>(?:[*+?]|\{+[\d,]+\}+)\+)?")


def plain_possessive_groups(source):
    opened = []
    for part in _PARTS.finditer(source):
        if part[0].startswith("("):
            opened.append(part[0])
        elif part[0].startswith(")") and opened and opened.pop() != "(?>" and part["possessive"]:
            yield source.count("\n", 0, part.start()) + 1


def test_every_group_with_a_possessive_quantifier_is_atomic():
    assert list(plain_possessive_groups("(?>a|(?:[)]))*+\n(?:ab?c)*+")) == [2]
    for path in Path(formats.__file__).parent.rglob("*.py"):
        assert list(plain_possessive_groups(path.read_text(encoding="utf-8"))) == [], path.name
