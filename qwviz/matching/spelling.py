"""Labels that differ only in how they are written: rounded numbers, and aromatic or alternating bonds."""

import math
from collections.abc import Sequence
from itertools import zip_longest

from qwviz.graphs.names import Names
from qwviz.matching.aspects import Graphs
from qwviz.matching.labels import Attribute, label_key
from qwviz.wording import joined_with_and

_AROMATIC = 1.5
_ROUNDING = 1e-6  # files that store single precision keep seven digits


def spelling_difference(graphs: Graphs, attributes: Sequence[Attribute]) -> str | None:
    """A clause, or None if these attributes of the edges differ in more than that, or not at all."""
    for attribute in attributes:
        if attribute.name == "bond" and (clause := _aromatic_or_alternating(graphs)):
            return clause
        if clause := _rounded(graphs, attribute):
            return clause
    return None


def _rounded(graphs: Graphs, attribute: Attribute) -> str | None:
    """If the two graphs' numbers pair off but for rounding, the first pair that is not equal."""
    found = [[(attribute.of(data), u, v) for u, v, data in graph.edges(data=True)] for graph in graphs]
    if not all(
        isinstance(value, int | float) and abs(value) < 1e300 for side in found for value, _, _ in side
    ):
        return None
    in_g, in_h = (sorted(side, key=lambda edge: edge[0]) for side in found)
    unequal = [(a, b) for a, b in zip_longest(in_g, in_h, fillvalue=(math.nan, 0, 0)) if a[0] != b[0]]
    if not unequal or not all(_is_rounding(a[0], b[0]) for a, b in unequal):
        return None
    names = Names(*graphs)
    both = [
        f"{value} ({names.short(u)}–{names.short(v)} in {name})"
        for (value, u, v), name in zip(unequal[0], "GH", strict=True)
    ]
    return f"the {attribute.name}s {joined_with_and(both)} differ only by rounding"


def _is_rounding(a: float, b: float) -> bool:
    """Two whole numbers are not rounded, however large."""
    return bool(a % 1 or b % 1) and math.isclose(a, b, rel_tol=_ROUNDING, abs_tol=1e-15)


def _aromatic_or_alternating(graphs: Graphs) -> str | None:
    """One writes more bonds as aromatic, while as many carbons have a double or an aromatic bond in both."""
    aromatic, unsaturated = [], []
    for graph in graphs:
        bonds = [(u, v, label_key(bond)) for u, v, bond in graph.edges(data="bond")]
        atoms = {atom for u, v, bond in bonds if bond in (2, _AROMATIC) for atom in (u, v)}
        aromatic.append(sum(bond == _AROMATIC for _, _, bond in bonds))
        unsaturated.append(sum(graph.nodes[atom].get("element", "C") == "C" for atom in atoms))
    if aromatic[0] == aromatic[1] or unsaturated[0] != unsaturated[1]:
        return None
    first, second = "GH" if aromatic[0] > aromatic[1] else "HG"
    return f"{first} is written with aromatic bonds where {second} has alternating single and double ones"
