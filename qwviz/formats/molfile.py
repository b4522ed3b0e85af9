"""MOL and SDF files, V2000 and V3000. Atoms are nodes, numbered from 1, and bonds are edges."""

import re

from qwviz.formats.parsing.builder import Attributes, GraphBuilder
from qwviz.formats.parsing.limits import check_graph_count
from qwviz.formats.parsing.numbers import (
    is_whole,
    parse_number,
    require_node_count,
    require_node_number,
    require_number,
    require_whole,
)
from qwviz.formats.parsing.prescan import check_counts
from qwviz.formats.parsing.text import CUT_SHORT, Lines, error_at, show
from qwviz.graphs.written import Written

AROMATIC, DATIVE, HYDROGEN, ANY_BOND = 1.5, "dative", "hydrogen", "any"
_ORDERS = {1: 1, 2: 2, 3: 3, 4: AROMATIC, 8: ANY_BOND, 9: DATIVE, 10: HYDROGEN}
_CHARGES = {"1": 3, "2": 2, "3": 1, "5": -1, "6": -2, "7": -3}
SIGNATURE = re.compile(r"^(?:[ \d]{6}.{0,40}V[23]000[ \t]*$|M  END)", re.MULTILINE)
_RECORD_END = re.compile(r"^\$\$\$\$.*\n?", re.MULTILINE)
_VERSION = re.compile(r"^[ \d]{4}.{0,60}V([23])000[ \t]*$", re.MULTILINE)
_FOURTH_LINE = re.compile(r"(?:.*\n){3}")
_END = re.compile(r"^M +END", re.MULTILINE)


def read(text: str, notes: list[str]) -> list[Written]:
    check_graph_count(text.count("$$$$"))
    check_counts(text, r"\nM  V30 COUNTS +")
    graphs, line = [], 1
    for record in _RECORD_END.split(text):
        if record.strip():
            graphs.append(_molecule(record, line, notes))
        line += record.count("\n") + 1
    return graphs


def _molecule(record: str, first_line: int, notes: list[str]) -> Written:
    # Pasting often loses an empty title line, so look for the counts before trusting their place.
    version, fourth = _VERSION.search(record), _FOURTH_LINE.match(record)
    start = version.start() if version else fourth.end() if fourth else 0
    header = record[:start].split("\n")[:-1]
    line = first_line + len(header)
    end = _END.search(record, start)
    if not end:
        raise error_at(line, f"this molecule has no 'M  END' line. {CUT_SHORT}")
    if _VERSION.search(record, end.end()):
        raise error_at(line, "another molecule follows this one directly. Put a line '$$$$' between them.")
    rows = list(enumerate(record[start : end.start()].split("\n")[:-1], line)) or [(line, "")]
    builder = GraphBuilder(notes, header[-3].strip() if len(header) >= 3 else "")
    builder.directed = False
    if version and version[1] == "3":
        _v3000(rows, builder)
    else:
        _v2000([rows[0], *(row for row in rows[1:] if row[1].strip())], builder)
    # Seen from above, the atoms of a 3D model hide each other, so only a flat drawing gives positions.
    flat = not any(data["xyz"][2] for data in builder.nodes.values())
    for data in builder.nodes.values() if flat else ():
        data["pos"] = data.pop("xyz")
    return builder.build()


def _atom(element: str, coordinates: list[str], line: int) -> Attributes:
    if len(coordinates) != 3 or not element or parse_number(element) is not None:
        raise error_at(line, "an atom should be here, with x, y, z and its element. Check the counts line.")
    return {"element": element, "xyz": tuple(float(require_number(word, line)) for word in coordinates)}


def _bond(word: str, line: int) -> Attributes:
    kind = require_whole(word, line, "the type of a bond")
    return {"bond": _ORDERS.get(kind, f"type {kind}")}


def _columns(content: str, count: int) -> list[str]:
    """Fields three characters wide, which run together from 100 on. Retyped lines have only spaces."""
    fields = [content[3 * place : 3 * place + 3] for place in range(count)]
    if all(len(field) == 3 and is_whole(field.lstrip()) for field in fields):
        return [field.lstrip() for field in fields]
    return [*content.split(maxsplit=count), *[""] * count][:count]


def _v2000(rows: Lines, builder: GraphBuilder) -> None:
    start, counts = rows[0]
    first, second = _columns(counts, 2)
    atoms, bonds = require_node_count(first, start), require_whole(second, start, "the number of bonds")
    if len(rows) <= atoms + bonds:
        raise error_at(start, f"this declares {atoms} atoms and {bonds} bonds, and fewer follow. {CUT_SHORT}")
    for atom, (line, content) in enumerate(rows[1 : atoms + 1], 1):
        words = content.split()
        if content[5:26:10] == "...":  # wide coordinates run together
            words = [*(content[at : at + 10].strip() for at in (0, 10, 20)), *content[30:].split()]
        builder.nodes[atom] = _atom("".join(words[3:4]), words[:3], line)
        if charge := _CHARGES.get("".join(words[5:6])):
            builder.nodes[atom]["charge"] = charge
    for line, content in rows[atoms + 1 : atoms + bonds + 1]:
        u, v, kind = _columns(content, 3)
        builder.add_edge(
            require_node_number(u, atoms, line), require_node_number(v, atoms, line), _bond(kind, line)
        )
    for place, (line, content) in enumerate(rows[atoms + bonds + 1 :]):
        words = content.split()
        if place == 0 and all(map(is_whole, words)):
            raise error_at(line, f"there are more bonds than the {bonds} declared. Correct line {start}.")
        if attribute := {"M CHG": "charge", "M ISO": "isotope"}.get(" ".join(words[:2])):
            for which, value in zip(words[3::2], words[4::2], strict=False):
                builder.nodes[require_node_number(which, atoms, line)][attribute] = require_number(
                    value, line
                )


def _statements(rows: Lines) -> list[tuple[int, list[str]]]:
    """The words of each V3000 line. A line that ends in "-" goes on in the next."""
    statements, pieces = [], []
    for line, content in rows:
        if found := re.match(r"M +V30 (.*)", content.rstrip()):
            pieces.append(found[1].removesuffix("-"))
            if not found[1].endswith("-"):
                statements.append((line, "".join(pieces).split()))
                pieces = []
    return statements


def _v3000(rows: Lines, builder: GraphBuilder) -> None:
    block, declared, bonds = "", None, 0
    for line, words in _statements(rows):
        if words[:2] == ["END", "CTAB"]:
            break
        if words[:1] == ["COUNTS"] and len(words) >= 3:
            declared = (
                require_node_count(words[1], line),
                require_whole(words[2], line, "the number of bonds"),
            )
        elif words[:1] in (["BEGIN"], ["END"]):
            block = " ".join(words[:2])
        elif block in ("BEGIN ATOM", "BEGIN BOND") and len(words) < 4:
            raise error_at(line, f"{show(' '.join(words))} is not a whole atom or bond. Correct it.")
        elif block == "BEGIN ATOM":
            data = _atom(words[1], words[2:5], line)
            for key, _, value in (word.partition("=") for word in words[5:]):
                if attribute := {"CHG": "charge", "MASS": "isotope"}.get(key):
                    data[attribute] = require_number(value, line)
            builder.declare_node(require_whole(words[0], line, "an atom's number"), data, line)
        elif block == "BEGIN BOND":
            bonds += 1
            u, v = (require_whole(word, line, "an atom's number") for word in words[2:4])
            builder.add_declared_edge(u, v, _bond(words[1], line), line)
    if declared != (len(builder.nodes), bonds):
        raise error_at(
            rows[0][0],
            f"there are {len(builder.nodes)} atoms and {bonds} bonds, unlike COUNTS says. {CUT_SHORT}",
        )
