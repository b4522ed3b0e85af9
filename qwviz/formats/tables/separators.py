"""Find what separates the columns of a table."""

import re
from itertools import islice

from qwviz.formats.parsing.numbers import parse_number
from qwviz.formats.parsing.text import lines
from qwviz.formats.tables.column_names import end_columns
from qwviz.formats.tables.comments import TAG_SIGNS, TRAILING_COMMENT, is_comment

SPACES = " "
_SEPARATORS = "\t;|,"  # in order of trust: a comma also turns up in names and numbers
_QUOTED = re.compile(r'"[^"]*"|“[^“”]*”|(?<!\w)\'[^\']*\'(?!\w)|\{[^{}]*\}')
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")


def find_separator(text: str, notes: list[str]) -> str:
    sample = list(islice((content[:5000] for _, content in lines(text) if not is_comment(content)), 200))
    for content in sample[:20]:
        for separator in _SEPARATORS[1:] if "\t" not in "".join(sample[1:]) else _SEPARATORS:
            if end_columns(content.split(separator)):
                return separator
    bare = [_QUOTED.sub("x", content).partition(TRAILING_COMMENT)[0].rstrip(";, ") for content in sample]
    bare = [content for content in bare if not content.startswith(TAG_SIGNS)] or bare
    counts = {separator: sum(separator in content for content in bare) for separator in _SEPARATORS}
    if all(_is_decimal(content) for content in bare if "," in content):
        counts[","] = 0
    best = next(separator for separator in _SEPARATORS if counts[separator] >= 0.6 * max(counts.values()))
    spaced = sum(len(content.split()) > 1 for content in bare if best not in content)
    # Lines with spaces and no separator may be lone names such as "Ann Lee", if the other rows have those.
    spaced_names = any(
        " " in cell.strip() for content in bare[1:] if best in content for cell in content.split(best)
    )
    if not counts[best] or (counts[best] < spaced and not spaced_names):
        return SPACES
    if best == "\t" and _tabs_are_spaces(bare, spaced, text):
        return SPACES
    if best in ";|" and all("," in _DECIMAL_COMMA.sub("", content) for content in bare):
        notes.append(f"Columns were split at {best!r}. If commas separate them, put the line 'sep=,' on top.")
    return best


def _is_decimal(content: str) -> bool:
    """Whether the commas of a line such as "a b 1,5" or "0 0,5 1" can only be decimal ones."""
    words = content.split()
    numeric = [parse_number(word.replace(",", ".")) is not None for word in words]
    if len(words) < 3 or ", " in content:
        return False
    in_numbers = all(is_number for word, is_number in zip(words, numeric, strict=True) if "," in word)
    return in_numbers and ("," not in words[0] + words[1] or all(numeric[1:]))


def _tabs_are_spaces(bare: list[str], spaced: int, text: str) -> bool:
    """Whether tabs only line the columns up, alone or mixed with spaces."""
    cells = [cell.strip() for content in bare if "\t" in content for cell in content.split("\t")]
    if any(" " in cell for cell in cells):
        return all(parse_number(word) is not None for cell in cells for word in cell.split())
    has_corner = text.lstrip("\n").startswith("\t")
    return not has_corner and (spaced > 0 or not all(cells))
