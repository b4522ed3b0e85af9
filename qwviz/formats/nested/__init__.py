"""Graphs in brackets: JSON, and what Python, NumPy, Mathematica, MATLAB, Julia and textbooks write.

1. `parsing.brackets` turns any of these notations into the same lists, tuples, sets and dictionaries.
2. `statements` sorts a text's values into graphs, by what the text calls them.
3. `shapes` tells what a value is: `nodelink` data, `sets` of nodes and edges, one of pandas's `frames`,
   a map to `neighbours`, or one of the `arrays`, such as a matrix. `calls` unwraps such as Graph[...].
4. `links` reads each name and each edge.
"""

import re
from dataclasses import replace
from itertools import islice

from qwviz.formats import tables
from qwviz.formats.nested import shapes, statements
from qwviz.formats.nested.links import Context, Found
from qwviz.formats.parsing.brackets import BRACKETS, Parser, without_latex
from qwviz.formats.parsing.literals import load_json
from qwviz.formats.parsing.prescan import check_graphs, check_nesting
from qwviz.formats.parsing.syntax import ESCAPED_STRING, GAP
from qwviz.formats.parsing.text import lines
from qwviz.formats.tables import sections
from qwviz.graphs.errors import InputError, LimitError
from qwviz.graphs.written import Written

_KEY = rf"(?:{ESCAPED_STRING}|'[^']*+'|\w++)"
# An object, a list of objects, or a list of Python tuples with dictionaries.
JSON_OPENING = rf"{GAP}(?:\{{\s*+(?:\}}|{_KEY}\s*+:)|\[\s*+(?:[{{\]]|[\[(][^\])]{{0,1000}}?\{{))"
_HEAD = 100_000
_LATER_BRACKETS = re.compile(r"\n[ \t]*+(?:[\[{][\[({](?!\d++\]\]\n)|\w++ ?= ?[\[{])")
# R prints "[[1]]" above each table of a list.
_NESTED = re.compile(r"(?!\[\[\d++\]\]\n)[\[({]\s*+(?:[\[({]|[^\n\])}]{1,200}?(?:->|<-|--|Edge|[→↔:]))")
_TUPLE = re.compile(r"\((?>[^()]++|\((?>[^()]++|\([^()]*+\))*+\))*+\)")


def read_json(text: str, notes: list[str]) -> list[Written]:
    found = _read(text, Context(notes, integers=True), committed=True)
    return [each.graph for each in found or ()]


def read(text: str, notes: list[str], key: str, hint: str | None) -> tables.Found | None:
    """The kind of table that the brackets stand for, and its graphs. None if the text is not in brackets."""
    found = _read_whole(text, notes, key, hint)
    if found is None and _LATER_BRACKETS.search(text, 0, _HEAD):
        found = _read_sections(text, notes, key, hint)
    if found is None:
        return None
    keys = {each.key for each in found}
    return keys.pop() if len(keys) == 1 else "csv", [each.graph for each in found]


def _read_sections(text: str, notes: list[str], key: str, hint: str | None) -> list[Found] | None:
    """Under headings, one graph may be in brackets and the next a table."""
    found, changes = [], list[str]()
    for name, part, kind in sections.find(text, changes, key, hint, _read_any) or ():
        kind, graphs = _read_any(part, changes, kind, hint)
        found += [shapes.named(name, Found(kind, graph)) for graph in graphs]
    notes += changes if found else []
    return found or None


def _read_any(text: str, notes: list[str], key: str, hint: str | None) -> tables.Found:
    found = _read_whole(text, notes, key, hint)
    return (found[0].key, [each.graph for each in found]) if found else tables.read(text, notes, key, hint)


def _read_whole(text: str, notes: list[str], key: str, hint: str | None) -> list[Found] | None:
    if key == "lgl":
        return None
    text = without_latex(text.replace("\xa0", " ").replace("\u202f", " "))
    opening = statements.OPENING.match(text[:_HEAD])
    if not opening:
        return None
    start = opening.start("bracket")
    bare = start >= 0 and not opening["named"]
    if bare and opening["bracket"] == "(" and _has_tuples_for_names(text[:_HEAD], start, hint):
        return None
    # A name in a table may start with a bracket too. Under a heading, the next graph may be a table.
    if bare:
        committed = bool(_NESTED.match(text, start)) and not any(lines(text[:start], ("#", "%", "//")))
    else:
        committed = " " in (opening["named"] or "") or text[opening.end() : opening.end() + 1] in "[({"
        committed |= opening["bracket"] == "{"
    return _read(text, Context(notes, "csv" if key == "several" else key, hint), committed=committed)


def _read(text: str, context: Context, *, committed: bool) -> list[Found] | None:
    if committed:
        check_graphs(text, r"""nodes(?<=["']nodes)["']\s*+:\s*+\[""")
        check_nesting(text, BRACKETS)
    if (data := load_json(text)) is not None:
        return shapes.graphs(data, context)
    parser = Parser(text, "the JSON is damaged: " if context.integers else "")
    try:
        found = list(statements.parse(parser))
    except InputError as error:
        if committed or isinstance(error, LimitError):
            raise
        return None
    return statements.read(found, replace(context, integers=context.integers or parser.has_dictionary))


def _has_tuples_for_names(head: str, start: int, hint: str | None) -> bool:
    """Whether "(0, 1) (1, 1)" is a row of a table, and not two edges."""
    rows = [content.partition(" # ")[0] for _, content in islice(lines(head[start:], ("#",)), 200)]
    layouts = [_TUPLE.sub("T", row) for row in rows[: -1 if len(head) == _HEAD and len(rows) > 1 else None]]
    if not layouts[0].startswith("T"):
        return False
    if hint == "adjlist" or "# GMT" in head[:start]:  # as networkx heads its adjacency lists
        return True
    if not all(re.fullmatch(r"[T,;. ]*+", layout) for layout in layouts):
        return len(head) < _HEAD or len(rows) > 1
    if all(layout.count("T") < 2 for layout in layouts) or all(row.endswith(",") for row in rows[:-1] or "-"):
        return False
    tuples = _TUPLE.findall("".join(rows))
    if len(rows) > 1:
        return len(set(tuples)) < len(tuples) or not all(
            "T, T" in row or row.count("T") < 2 for row in layouts
        )
    has_loop = any(re.fullmatch(r"\((\w++), \1\)", each) for each in tuples)
    return len(tuples) == 2 and layouts[0] != "T, T" and (hint is not None or has_loop)
