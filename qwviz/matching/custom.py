"""A user's own generator function, dressed as a method."""

import inspect
from collections.abc import Callable, Iterable
from numbers import Integral, Real
from typing import Any

import networkx as nx
import numpy as np

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed
from qwviz.graphs.limits import EXACT_NODES
from qwviz.matching.method import Method
from qwviz.matching.problem import Problem
from qwviz.matching.records import Candidates, Search, Trial

_EXAMPLE = "qwviz.Trial(u, v, accepted, reason)"


def custom_method(function: Callable[..., Any], G: nx.Graph, H: nx.Graph, options: dict[str, Any]) -> Method:
    """`function(G, H, **options)` yields trials. It gets copies, so it may mark the graphs as it likes."""
    name = getattr(function, "__name__", "your method").replace("<lambda>", "your method")
    try:
        inspect.signature(function).bind(G, H, **options)
    except (TypeError, ValueError) as error:
        call = ", ".join(["G", "H", *(f"{option}=..." for option in options)])
        raise InputError(f"{name} cannot be called as {name}({call}): {error}. Change one to fit.") from None

    def algorithm(G: nx.Graph, H: nx.Graph, **options: Any) -> Search:
        problem = Problem(Indexed.of(G), Indexed.of(H))
        trials = function(G.copy(), H.copy(), **options)
        if isinstance(trials, Trial) or not isinstance(trials, Iterable):
            raise InputError(f"{name} returned {type(trials).__name__}. It must yield each {_EXAMPLE}.")
        partners: dict[int, int] = {}  # G's node for each used node of H, oldest first
        paired: set[int] = set()
        for given in trials:
            if isinstance(given, Candidates):  # from a function that builds on one of ours
                yield given
                continue
            u, v = _checked(problem, name, given, len(partners))
            for _ in range(given.taken_back):
                paired.remove(partners.popitem()[1])
            if given.accepted:
                if u in paired or v in partners:
                    twice = f"{given.u!r} of G" if u in paired else f"{given.v!r} of H"
                    raise InputError(
                        f"{name} accepted {problem.arrow(u, v)}, but {twice} already has a partner. "
                        "Skip used nodes, or withdraw the latest pairs with Trial(..., taken_back=count)."
                    )
                partners[v] = u
                paired.add(u)
            gap = None if given.gap is None else float(given.gap)
            trial = problem.trial(
                u, v, bool(given.accepted), f"{name} says so", gap=gap, taken_back=int(given.taken_back)
            )
            yield trial._replace(reason=given.reason or trial.reason)
        return None

    return Method(
        name,
        name,
        algorithm,
        kind="heuristic",
        walk="none",
        limit=EXACT_NODES,
        source="your own",
        labels=True,
    )


def _checked(problem: Problem, name: str, trial: Any, standing: int) -> tuple[int, int]:
    """The trial's two node numbers."""
    if not isinstance(trial, Trial):
        raise InputError(f"{name} yielded {type(trial).__name__}. Yield {_EXAMPLE} for each pair it tries.")
    back = trial.taken_back
    for field, sound, wanted in [
        ("accepted", isinstance(trial.accepted, bool | np.bool_), "True or False"),
        ("reason", isinstance(trial.reason, str), "a sentence"),
        ("gap", trial.gap is None or isinstance(trial.gap, Real), "a real number or None"),
        ("taken_back", isinstance(back, Integral) and 0 <= back <= standing, f"a count from 0 to {standing}"),
    ]:
        if not sound:
            raise InputError(f"{name} yielded a trial with {field}={getattr(trial, field)!r}. Give {wanted}.")
    return (
        problem.G.find(trial.u, f"In a trial of {name}, G's node"),
        problem.H.find(trial.v, f"In a trial of {name}, H's node"),
    )
