"""From the flags of `qwviz walk` to walks."""

import argparse
import math
import warnings
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from typing import Any

import networkx as nx
import numpy as np

from qwviz.graphs.errors import InputError, InputWarning
from qwviz.walks.arguments import MOST_TIMES, real
from qwviz.walks.classical import random_walk
from qwviz.walks.continuous import ctqw
from qwviz.walks.discrete import dtqw
from qwviz.walks.result import Walk
from qwviz.walks.weights import is_weighted

Places = list[tuple[Hashable, ...]]  # nodes, and arcs by their two ends; none for the uniform start

_FLAGS = {
    "continuous": ("time", "frames", "times", "marked", "hamiltonian", "gamma", "weight"),
    "discrete": ("steps", "coin", "arc", "marked"),
    "classical": ("time", "frames", "times"),
}
_TIME, _FRAMES, _STEPS = 10, 101, 20


def planned_walks(G: nx.Graph, flags: argparse.Namespace) -> tuple[list[Walk], Places]:
    """The walks, and where they start."""
    given = {name: value for name, value in vars(flags).items() if value is not None}
    kinds, names = _kinds(given), _Names(G)
    start, places = _start(G, names, given)
    targets = [node for text in given.get("marked", ()) for node in names.nodes(text)]
    walks = []
    for kind in kinds:
        if kind == "discrete":
            # Side by side, walks share a clock, so by default they end together.
            end = np.max(_times(given), initial=0) if len(kinds) > 1 else _STEPS
            steps = given.get("steps", math.floor(end))
            walks.append(dtqw(G, steps, start=start, marked=targets, coin=_coin(given.get("coin", "grover"))))
        elif kind == "continuous":
            options = {name: given[name] for name in ("hamiltonian", "gamma", "weight") if name in given}
            walks.append(ctqw(G, _times(given), start=start, marked=targets, **options))
        else:
            walks.append(random_walk(G, _times(given), start=start))
    if note := _unused_weights(G, kinds, given.get("weight")):
        warnings.warn(note, InputWarning, stacklevel=1)
    return walks, places


def _unused_weights(G: nx.Graph, kinds: Sequence[str], chosen: str | None) -> str | None:
    unable = [kind for kind in kinds if kind != "continuous"]
    if (chosen and not unable) or not is_weighted(G, chosen or "weight"):
        return None
    cannot = f"A {' or '.join(unable)} walk cannot use weights."
    if chosen:
        return f"Only the continuous walk uses the file's weights. {cannot}"
    ignored = "The file's weights are ignored: every edge counts as 1."
    if "continuous" not in kinds:
        return f"{ignored} {cannot} A continuous one can: --kind continuous --weight weight."
    return (
        f"{ignored} Add --weight weight to use them{f' in the continuous walk. {cannot}' if unable else '.'}"
    )


def _kinds(given: dict[str, Any]) -> list[str]:
    usual = "discrete" if given.keys() & {"steps", "coin", "arc"} else "continuous"
    kinds = list(dict.fromkeys(kind.strip() for kind in given.get("kind", usual).lower().split(",")))
    for kind in kinds:
        if kind not in _FLAGS:
            raise InputError(f"There is no kind of walk called {kind!r}. Choose from {', '.join(_FLAGS)}.")
    for flag in given:
        users = [kind for kind, flags in _FLAGS.items() if flag in flags]
        if users and not set(users) & set(kinds):
            raise InputError(
                f"--{flag} is for a {' or '.join(users)} walk, not a {' or '.join(kinds)} one. "
                "Leave it out, or change --kind."
            )
    if "arc" in given and len(kinds) > 1:
        raise InputError("Only a discrete walk can start on an arc. For walks side by side, use --start.")
    for one, other in [("times", "time"), ("times", "frames"), ("uniform", "start"), ("uniform", "arc")]:
        if one in given and other in given:
            raise InputError(f"--{one} and --{other} contradict each other. Leave one out.")
    return kinds


def _times(given: dict[str, Any]) -> Sequence[float] | np.ndarray:
    if "times" in given:
        return [real(_number(word), "One of --times") for word in given["times"].replace(",", " ").split()]
    frames = given.get("frames", _FRAMES)
    if not 2 <= frames <= MOST_TIMES:
        raise InputError(f"--frames is {frames:,}. Give 2 to {MOST_TIMES:,}, or one time with --times.")
    # Dividing last gives 0.3 where a step of 0.1 would give 0.30000000000000004.
    return np.arange(frames) * real(given.get("time", given.get("steps", _TIME)), "--time") / (frames - 1)


def _number(text: str) -> complex | str:
    """Text that is no number is left for the walk to refuse."""
    with suppress(ValueError):
        return complex(text.strip().replace("−", "-").replace("i", "j"))
    return text


def _coin(text: str) -> str | list[list[complex | str]]:
    if ";" not in text:
        return text.lower()
    return [
        [_number(entry) for entry in row.replace(",", " ").split()] for row in text.strip("; ").split(";")
    ]


class _Names:
    """Find nodes by what was typed, whether the file's names are strings or numbers."""

    def __init__(self, G: nx.Graph) -> None:
        self._nodes = {str(node): node for node in G} | {node: node for node in G if isinstance(node, str)}

    def nodes(self, text: str) -> list[Hashable]:
        """One node, or several with commas. Text that names none is left for the walk to refuse."""
        parts = [text] if text in self._nodes else [part.strip() for part in text.split(",")]
        return [self._nodes[part] for part in parts] if all(map(self._nodes.__contains__, parts)) else [text]

    def weighted(self, text: str) -> Iterator[tuple[Hashable, complex | str]]:
        """NODE or NODE=AMPLITUDE. A name may hold "=" itself."""
        name, equals, amplitude = text.rpartition("=")
        if text in self._nodes or not equals:
            name, amplitude = text, "1"
        return ((node, _number(amplitude)) for node in self.nodes(name))


def _start(G: nx.Graph, names: _Names, given: dict[str, Any]) -> tuple[Any, Places]:
    start = dict(item for text in given.get("start", ()) for item in names.weighted(text))
    places: Places = [(node,) for node in start]
    for origin, end in given.get("arc", ()):
        for tail in names.nodes(origin):
            for head, amplitude in names.weighted(end):
                if not G.has_edge(tail, head):
                    raise InputError(f"No edge joins {tail!r} and {head!r}. Give --arc two neighbours.")
                start[tail, head] = amplitude
                places.append((tail, head))
    if start:
        return start, places
    if "uniform" in given or "marked" in given or not G:
        return None, []
    first = next((node for node in G if G[node]), next(iter(G)))
    return first, [(first,)]
