"""Matrices as people type them, in the explorer or on the command line."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.errors import InputError


def typed_matrices(text: str, name: str) -> list[NDArray[Any]]:
    """A row ends with its line or at ";", and a matrix at an empty line. `name` is such as "coin"."""
    blocks: list[list[list[complex]]] = [[]]
    for number, line in enumerate(text.splitlines(), start=1):
        for row in re.split(r";|\]\s*,?\s*\[", line):
            if entries := re.findall(r"[^\s,\[\]()]+", row):
                blocks[-1].append([_entry(entry, f"Line {number} of the {name}") for entry in entries])
        if not line.strip():
            blocks.append([])
    if not any(blocks):
        raise InputError(f"The {name} is empty. Type a matrix with a row to a line.")
    for rows in blocks:
        if wrong := next((row for row in rows if len(row) != len(rows)), None):
            raise InputError(
                f"The {name} must be square, but it has {len(rows):,} rows, and a row of {len(wrong):,}. "
                "Type a row to a line, with spaces between the entries and none inside one."
            )
    return [np.array(rows) for rows in blocks if rows]


def typed_matrix(text: str, name: str) -> NDArray[Any]:
    first, *others = typed_matrices(text, name)
    if others:
        raise InputError(f"The {name} must be one matrix. Take out the empty lines between its rows.")
    return first


def _entry(text: str, place: str) -> complex:
    try:
        value = complex(text.replace("−", "-").replace("i", "j"))
    except ValueError:
        value = complex("nan")
    if not abs(value.real) + abs(value.imag) < 1e100:
        raise InputError(
            f"{place} has {text!r:.30}, which is not a number. Write entries like 1, -0.5 or 1+2i, with no "
            "fractions or roots."
        )
    return value
