"""`match`: run a method, check what it proposes, and give the verdict."""

import inspect
import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cache
from time import monotonic
from typing import Any

import networkx as nx

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed, require_undirected
from qwviz.graphs.limits import EXACT_NODES, check_nodes
from qwviz.matching.check import conflicts
from qwviz.matching.custom import custom_method
from qwviz.matching.labels import read_labels
from qwviz.matching.method import Method
from qwviz.matching.problem import OutOfTime, Problem, deadline_after
from qwviz.matching.records import Conclusion, Result, Search, Setup, Trial, Verdict, standing
from qwviz.matching.registry import DEFAULT, METHODS, find_method
from qwviz.wording import counted

KEPT_TRIALS = 10_000


def match(
    G: nx.Graph,
    H: nx.Graph,
    method: str | Callable[..., Iterable[Trial]] = DEFAULT,
    *,
    node_label: Hashable = None,
    edge_label: Hashable = None,
    timeout: float | None = 30,
    **options: Any,
) -> Result:
    """Look for an isomorphism from `G` to `H`, and record every trial on the way.

    Parameters
    ----------
    G, H
        Undirected networkx graphs. Parallel edges and self-loops count. They are not changed.
    method
        A method's name, or your own generator function ``f(G, H, **options)`` that yields a `Trial` for
        each pair it tries. The accepted pairs that it has not taken back are its proposal.
    node_label, edge_label
        Names of attributes that the mapping must keep. The exact methods honour them.
    timeout
        Seconds after which the verdict is "undecided", or None for no limit. Your own function is timed
        each time it yields.
    **options
        The method's own options, such as ``memory=3`` for "isomarking".

    Returns
    -------
    Result
        Its verdict is "isomorphic" only with a mapping that passed the edge-by-edge check, "not isomorphic"
        only with a proof, and otherwise "undecided".

    Raises
    ------
    InputError
        For a directed graph, an unknown method or option, or a missing label.
    LimitError
        For a graph with more nodes than the method takes.

    Examples
    --------
    >>> import networkx as nx, qwviz
    >>> result = qwviz.match(nx.path_graph("abc"), nx.Graph([(1, 2), (1, 3)]))
    >>> result.verdict, result.mapping["b"]
    ('isomorphic', 1)
    >>> qwviz.match(nx.path_graph(4), nx.star_graph(3)).verdict
    'not isomorphic'
    """
    if callable(method):
        chosen = custom_method(method, G, H, options)
    else:
        chosen = find_method(method)
        _check_options(chosen, options)
    problem = new_problem(G, H, chosen, node_label, edge_label, timeout)
    return _run(problem, chosen, options)


def new_problem(
    G: nx.Graph,
    H: nx.Graph,
    method: str | Method,
    node_label: Hashable = None,
    edge_label: Hashable = None,
    timeout: float | None = None,
) -> Problem:
    """Check the input for `method` and number it. The clock starts now; by default there is none."""
    method = _as_method(method)
    deadline = deadline_after(timeout)
    remedy = "Use a smaller graph."
    if method.limit < EXACT_NODES:
        remedy = f"Use a smaller graph, or the method {DEFAULT!r}, which takes {EXACT_NODES:,}."
    for graph in (G, H):
        require_undirected(graph)
        check_nodes(len(graph), method.limit, method.title, remedy)
    if not method.labels and (node_label is not None or edge_label is not None):
        able = ", ".join(name for name, other in METHODS.items() if other.labels)
        raise InputError(f"{method.title} cannot honour labels. Leave them out, or choose one of {able}.")
    return Problem(Indexed.of(G), Indexed.of(H), read_labels(G, H, node_label, edge_label), deadline)


def conclude(
    problem: Problem, method: str | Method, trials: Iterable[Trial], options: Mapping[str, Any] | None = None
) -> Result:
    """The check and the verdict for trials that were made by hand."""
    made = list(trials)
    ending = _by_counts(problem) or Conclusion()
    return _result(problem, _as_method(method), options or {}, ending, standing(made), made, len(made))


def _as_method(method: str | Method) -> Method:
    return method if isinstance(method, Method) else find_method(method)


@cache
def _option_names(search: Callable[..., Search]) -> list[str]:
    parameters = inspect.signature(search).parameters.values()
    return [parameter.name for parameter in parameters if parameter.kind is parameter.KEYWORD_ONLY]


def _check_options(method: Method, options: Mapping[str, Any]) -> None:
    for option in options:
        known = _option_names(method.part("search"))
        if option not in known:
            offer = ", ".join([*known, *(["node_label", "edge_label"] if method.labels else []), "timeout"])
            raise InputError(
                f"{method.title} has no option {option!r}. Leave it out; the options are {offer}."
            )
    if options and (check := method.part("check_options")):
        check(**options)


def _by_counts(problem: Problem) -> Conclusion | None:
    """The ending that needs no search."""
    G, H = problem.G, problem.H
    for noun, in_g, in_h in [("node", len(G), len(H)), ("edge", len(G.edges), len(H.edges))]:
        if in_g != in_h:
            return Conclusion(
                disproof=f"G has {counted(in_g, noun)} and H has {in_h:,}, so no mapping can fit."
            )
    return None if len(G) else Conclusion()


def _run(problem: Problem, method: Method, options: Mapping[str, Any]) -> Result:
    kept: list[Trial] = []
    accepted: list[Trial] = []
    count, started = 0, monotonic()
    ending = _by_counts(problem)
    if ending is None:
        try:
            problem.tick()
            search = method.part("search")(problem, **options)
            while True:
                trial = next(search)
                count += 1
                if count <= KEPT_TRIALS:
                    kept.append(trial)
                if trial.taken_back:
                    del accepted[-trial.taken_back :]
                if trial.accepted:
                    accepted.append(trial)
                problem.tick()
        except StopIteration as stop:
            ending = stop.value or Conclusion()
        except OutOfTime:
            spent = f"{monotonic() - started:.1f} s and {counted(count, 'trial')}"
            ending = Conclusion(stuck=f"Time ran out after {spent}. A longer timeout may settle it.")
    problem.deadline = math.inf  # the evidence is rebuilt later, at the viewer's pace
    return _result(problem, method, options, ending, accepted, kept, count)


def _result(
    problem: Problem,
    method: Method,
    options: Mapping[str, Any],
    ending: Conclusion,
    accepted: Sequence[Trial],
    trials: list[Trial],
    count: int,
) -> Result:
    G, H = problem.G, problem.H
    pairs = ending.proposed
    if pairs is None:
        pairs = {G.index[trial.u]: H.index[trial.v] for trial in accepted}
    broken = conflicts(problem, pairs)
    verdict, reason = _verdict(problem, ending, pairs, broken)
    if count > len(trials):
        reason = f"{reason.removesuffix('.')} (the first {len(trials):,} of {count:,} trials are kept)."
    proposed = {G.nodes[u]: H.nodes[pairs[u]] for u in sorted(pairs)}
    candidates = None
    if problem.candidates is not None:
        candidates = {G.nodes[u]: [H.nodes[v] for v in row] for u, row in enumerate(problem.candidates)}
    mapping = dict(proposed) if verdict == "isomorphic" else None
    named = [(G.nodes[a], G.nodes[b]) for a, b in broken]
    setup = Setup(problem, method, options)
    return Result(verdict, reason, mapping, proposed, named, candidates, trials, count, setup)


def _verdict(
    problem: Problem, ending: Conclusion, pairs: Mapping[int, int], broken: Sequence[tuple[int, int]]
) -> tuple[Verdict, str]:
    G = problem.G
    complete = len(set(pairs.values())) == len(G) == len(problem.H)
    if complete and not broken:
        if not len(G):
            return "isomorphic", "Neither graph has any nodes, so the empty mapping fits."
        labels = ", and every label" if problem.labels else ""
        checked = f"{counted(len(G), 'node')} and {counted(len(G.edges), 'edge')}"
        return "isomorphic", f"The mapping passed the check: it keeps every edge{labels} ({checked})."
    if ending.disproof:
        return "not isomorphic", ending.disproof
    if ending.stuck:
        return "undecided", ending.stuck
    if broken:
        a, b = (G.nodes[end] for end in broken[0])
        where = f"{counted(len(broken), 'place')}, such as {a}–{b}" if len(broken) > 1 else f"{a}–{b}"
        return (
            "undecided",
            f"The proposed mapping fails the check at {where}; another mapping might still fit.",
        )
    return (
        "undecided",
        f"Only {len(pairs):,} of {counted(len(G), 'node')} found a partner, which proves nothing.",
    )
