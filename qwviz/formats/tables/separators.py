"""Find what separates the columns of a table."""

import re
from itertools import islice

from qwviz.formats.parsing.numbers import parse_number
from qwviz.formats.parsing.text import lines
from qwviz.formats.tables.cells import TUPLE
from qwviz.formats.tables.column_names import end_columns, is_column_word
from qwviz.formats.tables.comments import COMMENTS, TAG_SIGNS, TRAILING_COMMENT, is_comment

SPACES = " "
_SEPARATORS = "\t;|,"  # in order of trust: a comma also turns up in names and numbers
_QUOTED = re.compile(
    rf""""[^"]*"|“[^“”]*”|(?<!\w)'[^']*'(?!\w)|\{{'.*\}}|\{{[^{{}}]*\}}|(?<![^\s,;|:]){TUPLE}|\[,\d+\]|\[\d+,\]"""
)
_ODD = re.compile(r"[\w.]++(::?|~)[\w.]++(?:\1[\w.+-]++)*")
# networkx ends an edge with a dictionary, after whichever separator it was given.
_BEFORE_DICTIONARY = re.compile(r"[^{]*?[\w)]([^\w(){}'\"]{1,5})\{(?:'.*)?\}")
_TWO_TUPLES = re.compile(rf"{TUPLE}\s*+[,;|]?\s*+{TUPLE}(.*)")


def _sample(text: str) -> list[str]:
    return list(islice((content[:5000] for _, content in lines(text) if not is_comment(content)), 200))


def is_for_cutting(text: str, *, certain: bool) -> bool:
    """Whether the lines are cells, though their brackets or separators look like code, lists or arrows."""
    sample = [content for content in _sample(text) if not content.startswith(TAG_SIGNS)]
    if not sample or _before_dictionaries(sample) or sample[0].startswith(("[,1]", "[1,]")):
        return True
    if not re.match(TUPLE, sample[0]) or any(
        content.endswith((",", ";")) or "):" in content for content in sample
    ):
        return False
    # "(0, 1) (1, 2)" may be two edges. Names come again, or have a weight after them.
    rests = [found[1] for content in sample if (found := _TWO_TUPLES.fullmatch(content))]
    tuples = [name for content in sample for name in re.findall(TUPLE, content)]
    recur = len(sample) > 1 and len(set(tuples)) < len(tuples)
    weighted = any(rest and "(" not in rest for rest in rests)
    return bool(rests) and (recur or weighted or (certain and len(rests) > 1 and not any(rests)))


def _before_dictionaries(sample: list[str]) -> str | None:
    found = [_BEFORE_DICTIONARY.fullmatch(content) for content in sample[:20]]
    if all(found) and len(separators := {each[1] for each in found if each}) == 1:
        separator = separators.pop()
        if all(separator in content.partition(separator + "{")[0] for content in sample[:20]):
            return separator
    return None


def find_separator(text: str) -> str:
    sample = _sample(text)
    if (given := _before_dictionaries(sample)) and given.strip():
        return given if len(given.strip()) > 1 or given[0] == " " else given.strip()
    below = "".join(sample[1:])
    for content in sample[:20]:
        for separator in _SEPARATORS:
            if (separator in below or (not below and separator != "\t")) and end_columns(
                content.split(separator)
            ):
                return separator
    bare = [_QUOTED.sub("x", content).partition(TRAILING_COMMENT)[0].rstrip(";, ") for content in sample]
    bare = [content for content in bare if not content.startswith(TAG_SIGNS)] or bare
    if bare and (odd := _ODD.fullmatch(bare[0])) and all(map(_ODD.fullmatch, bare)):
        return odd[1]
    counts = {separator: sum(separator in content for content in bare) for separator in _SEPARATORS}
    if all(_is_decimal(content) for content in bare if "," in content):
        counts[","] = 0
    best = next(separator for separator in _SEPARATORS if counts[separator] >= 0.6 * max(counts.values()))
    spaced = sum(len(content.split()) > 1 for content in bare if best not in content)
    # Lines with spaces and no separator may be lone names such as "Ann Lee", if the other rows have those.
    spaced_names = any(
        " " in cell.strip()
        for content in bare[f"{best} " in "".join(bare[:1]) :]
        if best in content
        for cell in content.split(best)
    )
    only_header = (
        spaced
        and not any(best in content for content in bare[1:])
        and _is_header(top := bare[0].split(best))
        and any(len(content.split()) == len(top) for content in bare[1:])
    )
    if not counts[best] or only_header or (counts[best] < spaced and not spaced_names):
        return SPACES
    if best == "\t" and _tabs_are_spaces(bare, spaced, text):
        return SPACES
    return best


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and bool(end_columns(cells) or all(map(is_column_word, cells[:2])))


def with_header_recut(text: str, separator: str) -> str:
    """The text with `separator` in its header too, where someone typed that with another."""
    first = list(islice(lines(text, COMMENTS), 2))
    if len(first) < 2 or len(header := first[0][1]) > 5000 or (separator != SPACES and separator in header):
        return text
    below = _QUOTED.sub("x", first[1][1][:5000])
    width = len(below.split(None if separator == SPACES else separator))
    for other in _SEPARATORS + SPACES:
        cells = [cell.strip() for cell in header.split(None if other == SPACES else other)]
        fits = (
            " " not in header
            and len(cells) - (not cells[0]) in (width, width - 1)
            and not _QUOTED.search(header)
        )
        if other != separator and other not in below and len(cells) > 1 and (fits or _is_header(cells)):
            if separator == SPACES:
                cells = [cell if re.fullmatch(r'\S+|".*"', cell) else f'"{cell}"' for cell in cells]
            *above, _, rest = text.split("\n", first[0][0])
            return "\n".join([*above, separator.join(cells), rest])
    return text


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
