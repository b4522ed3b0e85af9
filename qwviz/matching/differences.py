"""The simplest proof that two labelled graphs differ: one has more of something that any mapping keeps."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from qwviz.graphs.names import Names
from qwviz.matching.aspects import Aspects, Graphs
from qwviz.matching.labels import Attribute, label_key
from qwviz.matching.registry import DEFAULT
from qwviz.matching.result import Result
from qwviz.matching.spelling import spelling_difference
from qwviz.wording import clipped, counted

_PAIRS_UP_TO = 200  # nodes
_PLACES_SHOWN = 2
_BONDS = {1: "single", 2: "double", 3: "triple", 1.5: "aromatic"}


@dataclass(frozen=True)
class _Sighting:
    """A node, an edge or a pair. Two are of one kind if they have the same `label` and `setting`."""

    nodes: tuple[Hashable, ...]
    label: Hashable
    noun: str  # "atom"
    words: str  # " with element O"
    setting: str = ""  # "with 2 neighbours"


def with_plainest_disproof(result: Result, whole: Graphs, seen: Graphs, compared: Aspects) -> Result:
    """Which labels or repeats differ says more than that classes do. A baseline keeps its own reason."""
    problem, clause = result.setup.problem, None
    if len(problem.G.edges) != len(problem.H.edges) or len(problem.G) != len(problem.H):
        if problem.G.directed and whole[0].is_directed() != whole[1].is_directed():
            doubled = "H" if whole[0].is_directed() else "G"
            counts = result.reason.removesuffix(".")
            clause = f"{counts}: {doubled} has no directions, so each of its edges is two arrows"
    elif problem.labels or any(graph.is_multigraph() for graph in seen):
        clause = spelling_difference(seen, compared.on_edges)
        if not clause and result.method == DEFAULT:
            clause = _label_difference(seen, compared)
    return replace(result, reason=f"{clause[0].upper()}{clause[1:]}.") if clause else result


def _label_difference(graphs: Graphs, compared: Aspects) -> str | None:
    """A clause, or None if none of these counts tells the graphs apart."""
    atoms = all("element" in data for graph in graphs for _, data in graph.nodes(data=True))
    nouns = ("atom", "bond") if atoms else ("node", "edge")
    for censuses in zip(*(_censuses(graph, compared, *nouns) for graph in graphs), strict=True):
        if clause := _unequal(censuses, Names(*graphs)):
            return clause
    return None


def _censuses(graph: nx.Graph, compared: Aspects, node: str, edge: str) -> Iterator[Iterable[_Sighting]]:
    """From the simplest on: labels, labels with the numbers of neighbours, labels some way apart."""
    labelled = [list(_nodes(graph, each, node)) for each in compared.on_nodes]
    labelled += [*(list(_edges(graph, each, edge)) for each in compared.on_edges), list(_repeats(graph))]
    yield from labelled
    joined = nx.Graph(graph)
    for sightings in labelled:
        yield (replace(each, setting=_neighbours(joined, each.nodes)) for each in sightings)
    for attribute in compared.on_nodes if len(graph) <= _PAIRS_UP_TO else ():
        yield _pairs(joined, attribute, edge)


def _nodes(graph: nx.Graph, attribute: Attribute, noun: str) -> Iterator[_Sighting]:
    for u, data in graph.nodes(data=True):
        value = attribute.of(data)
        yield _Sighting((u,), label_key(value), noun, f" of {attribute.name} {_shown(value)}")


def _edges(graph: nx.Graph, attribute: Attribute, noun: str) -> Iterator[_Sighting]:
    for u, v, data in graph.edges(data=True):
        key = label_key(value := attribute.of(data))
        if attribute.name == "bond" and key in _BONDS:
            yield _Sighting((u, v), key, f"{_BONDS[value]} bond", "")
        else:
            yield _Sighting((u, v), key, noun, f" of {attribute.name} {_shown(value)}")


def _repeats(graph: nx.Graph) -> Iterator[_Sighting]:
    for ends, times in Counter(iter(graph.edges())).items():
        if times > 1:
            yield _Sighting(ends, times, "edge", " given twice" if times == 2 else f" given {times:,} times")


def _neighbours(graph: nx.Graph, nodes: Sequence[Hashable]) -> str:
    *fewer, most = sorted(len(graph[node]) for node in nodes)
    return (
        f"whose ends have {fewer[0]} and {most} neighbours" if fewer else f"with {counted(most, 'neighbour')}"
    )


def _pairs(graph: nx.Graph, attribute: Attribute, edge: str) -> Iterator[_Sighting]:
    values = {u: attribute.of(data) for u, data in graph.nodes(data=True)}
    done = set()
    for u, distances in nx.all_pairs_shortest_path_length(graph):
        done.add(u)
        for v in (v for v in distances if v not in done):
            key = frozenset((label_key(values[u]), label_key(values[v])))
            words = f" of {attribute.name}s {' and '.join(sorted(map(_shown, (values[u], values[v]))))}"
            yield _Sighting((u, v), key, "pair", words, f"{counted(distances[v], edge)} apart")


def _shown(value: Any) -> str:
    """Text that would pass for a number is quoted, since the two are not equal."""
    if value is None:
        return "unknown"
    return clipped(repr(value) if isinstance(value, str) and not value[:1].isalpha() else value)


def _unequal(censuses: Sequence[Iterable[_Sighting]], names: Names) -> str | None:
    """A kind that G and H have in different numbers, with the rarest label, and what stands in its place."""
    kinds: dict[Hashable, tuple[list[_Sighting], list[_Sighting]]] = defaultdict(lambda: ([], []))
    uses: Counter[Hashable] = Counter()
    for side, census in enumerate(censuses):
        for sighting in census:
            kinds[sighting.label, sighting.setting][side].append(sighting)
            uses[sighting.label] += 1
    # Each is (which graph has more, those that it has, those that the other has).
    unequal = [(0, g, h) if len(g) > len(h) else (1, h, g) for g, h in kinds.values() if len(g) != len(h)]
    if not unequal:
        return None
    side, many, few = min(unequal, key=lambda kind: (uses[kind[1][0].label], len(kind[2]), kind[0]))
    first = many[0]
    kind = f"{counted(len(many), first.noun)}{first.words} {first.setting}".rstrip()
    clause = f"{'GH'[side]} has {kind} ({_places(many, names)}), and {'HG'[side]} has"
    if few:
        return f"{clause} {len(few):,} ({_places(few, names)})"
    for other, instead, _ in unequal:
        if other != side and instead[0].label == first.label:
            return f"{clause} none, but {len(instead):,} {instead[0].setting} ({_places(instead, names)})"
    return f"{clause} none"


def _places(alike: Sequence[_Sighting], names: Names) -> str:
    noun = alike[0].noun
    places = [
        (" and " if noun == "pair" else "–").join(map(names.short, each.nodes))
        for each in alike[:_PLACES_SHOWN]
    ]
    shown = ", ".join(places + ["…"] * (len(alike) > _PLACES_SHOWN))
    return f"atom{'s' * (len(alike) > 1)} {shown}" if noun == "atom" else shown
