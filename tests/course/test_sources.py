"""docs/sources.md lists every item of the sources, and all that it names exists."""

import ast
import pkgutil
import re
from pathlib import Path

import pytest

from qwviz.matching.registry import DEFAULT, METHODS
from tests.course.lessons import LESSONS

TESTS = Path(__file__).resolve().parents[1]
PAGE = (TESTS.parent / "docs" / "sources.md").read_text(encoding="utf-8")
NONE = "–"


def rows_of(section):
    head, _, *lines = (
        [cell.strip() for cell in line.strip("|").split("|")] for line in re.findall(r"^\|.*", section, re.M)
    )
    return [dict(zip(["Item", *head[1:]], line, strict=True)) for line in lines]


TABLES = {section.splitlines()[0]: rows_of(section) for section in PAGE.split("\n## ")[1:]}
ROWS = {f"{source}, {row['Item']}": row for source, rows in TABLES.items() for row in rows}


@pytest.mark.parametrize(
    ("source", "algorithms", "tables", "figures"),
    [("IsoMarking", 3, 7, 4), ("MapEff", 2, 6, 6), ("The CISC report", 6, 0, 4)],
)
def test_every_item_has_a_row(source, algorithms, tables, figures):
    counts = {"Algorithm": algorithms, "Table": tables, "Figure": figures}
    expected = [f"{kind} {number + 1}" for kind, count in counts.items() for number in range(count)]
    assert [row["Item"] for row in TABLES[source]] == expected


def test_every_method_but_our_own_has_a_row():
    named = set(re.findall(r"`matching\.methods\.(\w+)\.\1`", PAGE))
    assert named == {name.replace("-", "_") for name in METHODS if name != DEFAULT}


@pytest.mark.parametrize("row", ROWS.values(), ids=ROWS)
def test_what_a_row_names_exists(row):
    if row["Code"] == NONE:
        assert row["Test"] == row["Lesson"] == NONE
        assert re.search("missing page|Not covered", row["Notes"])
        return
    assert pkgutil.resolve_name(f"qwviz.{row['Code'].strip('`')}")

    path, name = row["Test"].strip("`").split("::")
    statements = ast.parse((TESTS / path).read_text(encoding="utf-8")).body
    assert name in [part.name for part in statements if isinstance(part, ast.FunctionDef)]

    links = {f"[{lesson.number}](../notebooks/{lesson.path.name})" for lesson in LESSONS}
    assert set(row["Lesson"].split(", ")) <= links | {NONE}
