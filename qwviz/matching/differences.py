"""Why two graphs differ, in words about their labels. Each count here is one that a mapping keeps."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import networkx as nx

from qwviz.matching.aspects import Aspects, Graphs
from qwviz.matching.labels import Attribute, label_key
from qwviz.wording import clipped, counted, joined_with_and

_AROMATIC = 1.5
_ROUNDING = 1e-6  # files that store single precision keep seven digits
_PAIRS_UP_TO = 200  # nodes
_BONDS = {1: "single", 2: "double", 3: "triple", _AROMATIC: "aromatic"}


class _Sighting(NamedTuple):
    """A node, an edge or a pair. Two are of one kind if they have the same `label` in the same `setting`."""

    label: Hashable
    setting: Hashable
    noun: str
    words: str  # for the kind
    place: str


def label_difference(graphs: Graphs, compared: Aspects) -> str | None:
    """The simplest thing that one graph has more of than the other, as a clause."""
    if spelling := spelling_difference(graphs, compared.on_edges):
        return spelling
    atoms = all("element" in data for graph in graphs for _, data in graph.nodes(data=True))
    nouns = ("atom", "bond") if atoms else ("node", "edge")
    for in_g, in_h in zip(*(_censuses(graph, compared, *nouns) for graph in graphs), strict=True):
        if clause := _unequal(in_g, in_h):
            return clause
    return None


def spelling_difference(graphs: Graphs, attributes: Sequence[Attribute]) -> str | None:
    """Edge labels that differ only in how they are written, as a clause."""
    for attribute in attributes:
        if attribute.name == "bond" and (clause := _aromatic_or_alternating(graphs)):
            return clause
        if clause := _rounded(graphs, attribute):
            return clause
    return None


def _censuses(graph: nx.Graph, compared: Aspects, node: str, edge: str) -> Iterator[Iterable[_Sighting]]:
    """From the simplest on: labels, labels with the numbers of neighbours, labels some way apart."""
    joined = nx.Graph(graph)
    on_nodes = [(each, dict(_node_labels(graph, each))) for each in compared.on_nodes]
    on_edges = [*(list(_edge_labels(graph, each)) for each in compared.on_edges), list(_repeats(graph))]
    for attribute, labels in on_nodes:
        yield [
            _Sighting(key, None, node, _with(attribute, text), clipped(u))
            for u, (key, text) in labels.items()
        ]
    for edges in on_edges:
        yield [_Sighting(key, None, edge, words, _place(u, v)) for u, v, key, words in edges]
    for attribute, labels in on_nodes:
        yield [
            _Sighting(key, n, node, f"{_with(attribute, text)} and {counted(n, 'neighbour')}", clipped(u))
            for u, (key, text) in labels.items()
            for n in [len(joined[u])]
        ]
    for edges in on_edges:
        yield [
            _Sighting(key, (a, b), edge, f"{words} whose ends have {a} and {b} neighbours", _place(u, v))
            for u, v, key, words in edges
            for a, b in [sorted((len(joined[u]), len(joined[v])))]
        ]
    for attribute, labels in on_nodes if len(graph) <= _PAIRS_UP_TO else ():
        yield _pairs_apart(joined, attribute, labels, edge)


def _pairs_apart(
    graph: nx.Graph, attribute: Attribute, labels: dict[Hashable, tuple[Hashable, str]], edge: str
) -> Iterator[_Sighting]:
    done = set()
    for u, distances in nx.all_pairs_shortest_path_length(graph):
        done.add(u)
        for v, apart in distances.items():
            if v not in done:
                both = " and ".join(sorted((labels[u][1], labels[v][1])))
                words = f"with {attribute.name}s {both}, {counted(apart, edge)} apart"
                key = frozenset((labels[u][0], labels[v][0]))
                yield _Sighting(key, apart, "pair", words, f"{clipped(u)} and {clipped(v)}")


def _unequal(*sightings: Iterable[_Sighting]) -> str | None:
    """A kind that G and H have in different numbers, with the rarest label, and what stands in its place."""
    kinds: dict[Hashable, tuple[list[_Sighting], list[_Sighting]]] = defaultdict(lambda: ([], []))
    uses: Counter[Hashable] = Counter()
    for side, found in enumerate(sightings):
        for sighting in found:
            kinds[sighting.label, sighting.setting][side].append(sighting)
            uses[sighting.label] += 1
    # Each is (which graph has more, those that it has, those that the other has).
    unequal = [(0, g, h) if len(g) > len(h) else (1, h, g) for g, h in kinds.values() if len(g) != len(h)]
    if not unequal:
        return None
    side, many, few = min(unequal, key=lambda kind: (uses[kind[1][0].label], len(kind[2]), kind[0]))
    clause = f"{'GH'[side]} has {_described(many)}, and {'HG'[side]} has "
    if few:
        return f"{clause}{len(few):,} ({_places(few)})"
    instead = [them for other, them, _ in unequal if other != side and them[0].label == many[0].label]
    return f"{clause}none" + (f", but {_described(instead[0])}" if instead else "")


def _described(alike: Sequence[_Sighting]) -> str:
    return f"{counted(len(alike), alike[0].noun)} {alike[0].words} ({_places(alike)})"


def _places(sightings: Sequence[_Sighting]) -> str:
    noun, places = sightings[0].noun, [sighting.place for sighting in sightings[:3]]
    shown = ("; " if noun == "pair" else ", ").join(places + ["…"] * (len(sightings) > 3))
    return f"atom{'s' * (len(places) > 1)} {shown}" if noun == "atom" else shown


def _place(u: Hashable, v: Hashable) -> str:
    return f"{clipped(u)}–{clipped(v)}"


def _with(attribute: Attribute, text: str) -> str:
    return f"with {attribute.name} {text}"


def _node_labels(graph: nx.Graph, attribute: Attribute) -> Iterator[tuple[Hashable, tuple[Hashable, str]]]:
    for u, data in graph.nodes(data=True):
        value = attribute.of(data)
        yield u, (label_key(value), _shown(value))


def _edge_labels(graph: nx.Graph, attribute: Attribute) -> Iterator[tuple[Hashable, Hashable, Hashable, str]]:
    for u, v, data in graph.edges(data=True):
        key = label_key(value := attribute.of(data))
        named = attribute.name == "bond" and key in _BONDS
        yield u, v, key, f"of the {_BONDS[value]} kind" if named else _with(attribute, _shown(value))


def _repeats(graph: nx.Graph) -> Iterator[tuple[Hashable, Hashable, Hashable, str]]:
    for (u, v), times in Counter(iter(graph.edges())).items():
        if times > 1:
            yield u, v, times, "given twice" if times == 2 else f"given {times:,} times"


def _shown(value: Any) -> str:
    """Text that would pass for a number is quoted, since the two are not equal."""
    if value is None:
        return "missing"
    return clipped(repr(value) if isinstance(value, str) and not value[:1].isalpha() else value)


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
    both = [
        f"{value} ({_place(u, v)} in {name})" for (value, u, v), name in zip(unequal[0], "GH", strict=True)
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
