"""MOL and SDF files, V2000 and V3000. Atoms are nodes, numbered from 1, and bonds are edges."""

import re

import networkx as nx

from qwviz.formats.draft import Attributes, Draft
from qwviz.formats.early import check_counts
from qwviz.formats.scanning import (
    CUT_SHORT,
    check_graph_count,
    fault,
    is_whole,
    needed_number,
    node_count,
    node_number,
    number,
    show,
    whole,
)

AROMATIC = 1.5
_ORDERS = {1: 1, 2: 2, 3: 3, 4: AROMATIC}
_CHARGES = {"1": 3, "2": 2, "3": 1, "5": -1, "6": -2, "7": -3}
_RECORD_END = re.compile(r"^\$\$\$\$.*\n?", re.MULTILINE)
_VERSION = re.compile(r"^[ \d]{4}.{0,60}V([23])000[ \t]*$", re.MULTILINE)
_FOURTH_LINE = re.compile(r"(?:.*\n){3}")
_END = re.compile(r"^M +END", re.MULTILINE)

Rows = list[tuple[int, str]]


def read(text: str, notes: list[str]) -> list[nx.Graph]:
    check_graph_count(text.count("$$$$"))
    check_counts(text, r"\nM  V30 COUNTS +")
    graphs, line = [], 1
    for record in _RECORD_END.split(text):
        if record.strip():
            graphs.append(_molecule(record, line, notes))
        line += record.count("\n") + 1
    return graphs


def _molecule(record: str, first_line: int, notes: list[str]) -> nx.Graph:
    # Pasting often loses an empty title line, so look for the counts before trusting their place.
    version, fourth = _VERSION.search(record), _FOURTH_LINE.match(record)
    start = version.start() if version else fourth.end() if fourth else 0
    header = record[:start].split("\n")[:-1]
    line = first_line + len(header)
    end = _END.search(record, start)
    if not end:
        raise fault(line, f"this molecule has no 'M  END' line. {CUT_SHORT}")
    if _VERSION.search(record, end.end()):
        raise fault(line, "another molecule follows this one directly. Put a line '$$$$' between them.")
    rows = list(enumerate(record[start : end.start()].split("\n")[:-1], line)) or [(line, "")]
    draft = Draft(notes, header[-3].strip() if len(header) >= 3 else "")
    if version and version[1] == "3":
        _v3000(rows, draft)
    else:
        _v2000([rows[0], *(row for row in rows[1:] if row[1].strip())], draft)
    # Seen from above, the atoms of a 3D model hide each other, so only a flat drawing gives positions.
    flat = not any(data["xyz"][2] for data in draft.nodes.values())
    for data in draft.nodes.values() if flat else ():
        data["pos"] = data.pop("xyz")
    return draft.finish()


def _atom(element: str, coordinates: list[str], line: int) -> Attributes:
    if len(coordinates) != 3 or not element or number(element) is not None:
        raise fault(line, "an atom should be here, with x, y, z and its element. Check the counts line.")
    return {"element": element, "xyz": tuple(float(needed_number(word, line)) for word in coordinates)}


def _bond(word: str, line: int) -> Attributes:
    kind = whole(word, line, "the type of a bond")
    return {"bond": _ORDERS.get(kind, f"type {kind}")}


def _columns(content: str, count: int) -> list[str]:
    """Fields three characters wide, which run together from 100 on. Retyped lines have only spaces."""
    fields = [content[3 * place : 3 * place + 3] for place in range(count)]
    if all(len(field) == 3 and is_whole(field.lstrip()) for field in fields):
        return [field.lstrip() for field in fields]
    return [*content.split(maxsplit=count), *[""] * count][:count]


def _v2000(rows: Rows, draft: Draft) -> None:
    start, counts = rows[0]
    first, second = _columns(counts, 2)
    atoms, bonds = node_count(first, start), whole(second, start, "the number of bonds")
    if len(rows) <= atoms + bonds:
        raise fault(start, f"this declares {atoms} atoms and {bonds} bonds, and fewer follow. {CUT_SHORT}")
    for atom, (line, content) in enumerate(rows[1 : atoms + 1], 1):
        words = content.split()
        if content[5:26:10] == "...":  # wide coordinates run together
            words = [*(content[at : at + 10].strip() for at in (0, 10, 20)), *content[30:].split()]
        draft.nodes[atom] = _atom("".join(words[3:4]), words[:3], line)
        if charge := _CHARGES.get("".join(words[5:6])):
            draft.nodes[atom]["charge"] = charge
    for line, content in rows[atoms + 1 : atoms + bonds + 1]:
        u, v, kind = _columns(content, 3)
        draft.edge(node_number(u, atoms, line), node_number(v, atoms, line), _bond(kind, line))
    for place, (line, content) in enumerate(rows[atoms + bonds + 1 :]):
        words = content.split()
        if place == 0 and all(map(is_whole, words)):
            raise fault(line, f"there are more bonds than the {bonds} declared. Correct line {start}.")
        if attribute := {"M CHG": "charge", "M ISO": "isotope"}.get(" ".join(words[:2])):
            for which, value in zip(words[3::2], words[4::2], strict=False):
                draft.nodes[node_number(which, atoms, line)][attribute] = needed_number(value, line)


def _statements(rows: Rows) -> list[tuple[int, list[str]]]:
    """The words of each V3000 line. A line that ends in "-" goes on in the next."""
    statements, pieces = [], []
    for line, content in rows:
        if found := re.match(r"M +V30 (.*)", content.rstrip()):
            pieces.append(found[1].removesuffix("-"))
            if not found[1].endswith("-"):
                statements.append((line, "".join(pieces).split()))
                pieces = []
    return statements


def _v3000(rows: Rows, draft: Draft) -> None:
    block, declared, bonds = "", None, 0
    for line, words in _statements(rows):
        if words[:2] == ["END", "CTAB"]:
            break
        if words[:1] == ["COUNTS"] and len(words) >= 3:
            declared = node_count(words[1], line), whole(words[2], line, "the number of bonds")
        elif words[:1] in (["BEGIN"], ["END"]):
            block = " ".join(words[:2])
        elif block in ("BEGIN ATOM", "BEGIN BOND") and len(words) < 4:
            raise fault(line, f"{show(' '.join(words))} is not a whole atom or bond. Correct it.")
        elif block == "BEGIN ATOM":
            data = _atom(words[1], words[2:5], line)
            for key, _, value in (word.partition("=") for word in words[5:]):
                if attribute := {"CHG": "charge", "MASS": "isotope"}.get(key):
                    data[attribute] = needed_number(value, line)
            draft.declare(whole(words[0], line, "an atom's number"), data, line)
        elif block == "BEGIN BOND":
            bonds += 1
            u, v = (whole(word, line, "an atom's number") for word in words[2:4])
            draft.link(u, v, _bond(words[1], line), line)
    if declared != (len(draft.nodes), bonds):
        raise fault(
            rows[0][0],
            f"there are {len(draft.nodes)} atoms and {bonds} bonds, unlike COUNTS says. {CUT_SHORT}",
        )
