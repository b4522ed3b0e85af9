"""`match`: check the input, and run a method within its time."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import partial
from time import monotonic
from typing import Any

import networkx as nx
import numpy as np

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed, require_graph
from qwviz.graphs.limits import EXACT_NODES, check_nodes
from qwviz.matching.aspects import Aspects, Graphs, can_compare, is_bare, plural
from qwviz.matching.caveat import with_caveat
from qwviz.matching.check import conflicts
from qwviz.matching.custom import custom_method
from qwviz.matching.deadline import OutOfTime, TimeLimit, check_deadline, read_timeout
from qwviz.matching.differences import with_plainest_disproof
from qwviz.matching.labels import LabelNames, read_labels
from qwviz.matching.method import Method
from qwviz.matching.problem import Problem
from qwviz.matching.records import Candidates, Conclusion, Search, Trial
from qwviz.matching.registry import DEFAULT, METHODS, find_method
from qwviz.matching.result import Result, Setup, Verdict
from qwviz.matching.verdict import result_of
from qwviz.wording import clipped, counted, joined_with_and

MOST_STORED_TRIALS = 10_000


def match(
    G: nx.Graph,
    H: nx.Graph,
    method: str | Callable[..., Iterable[Trial]] = DEFAULT,
    *,
    node_label: LabelNames = None,
    edge_label: LabelNames = None,
    timeout: float | None = 30,
    **options: Any,
) -> Result:
    """Look for an isomorphism from `G` to `H`, and record every trial on the way.

    Parameters
    ----------
    G, H
        networkx graphs, both undirected or, for the default method, both directed. Parallel edges and
        self-loops count. They are not changed.
    method
        A method's name, or your own generator function ``f(G, H, **options)`` that yields a `Trial` for
        each pair it tries. The accepted pairs that it has not taken back are its proposal.
    node_label, edge_label
        An attribute that the mapping must keep, or a list of them. The exact methods honour them.
    timeout
        Seconds after which the verdict is "undecided", or None for no limit. Your own function is timed
        each time it yields.
    **options
        The method's own options, such as ``memory=3`` for "isomarking". With ``literal=True``, a method from
        the papers builds each graph and runs each walk as its pseudocode says. The trials are the same, and
        slower.

    Returns
    -------
    Result
        Its verdict is "isomorphic" only with a mapping that passed the edge-by-edge check, "not isomorphic"
        only with a proof, and otherwise "undecided". It is true only for the first. Its reason says if
        elements, charges, bonds or weights were left out, and whether they would change the verdict.

    Raises
    ------
    InputError
        For an unknown method or option, a missing label, or directions that the method cannot honour.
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
    compared = Aspects.of(node_label, edge_label, directions=True, repeats=True)
    if callable(method):
        chosen = custom_method(method, G, H, options)
    else:
        chosen = find_method(method)
        _check_options(chosen, options)
    return _match((G, H), (G, H), compared, chosen, timeout, options)


def match_comparing(
    graphs: Graphs, compared: Aspects, name: str, timeout: float | None, options: Mapping[str, Any]
) -> Result:
    """`match` for graphs from files, whose directions and repeated edges count only if `compared`."""
    method = find_method(name)
    _check_options(method, options)
    ignored = compared.ignored(graphs)
    asked = [each for each in Aspects().ignored(graphs) if each not in ignored]
    if beyond := [each for each in asked if not can_compare(method, each)]:
        able = [other.name for other in METHODS.values() if all(can_compare(other, each) for each in asked)]
        raise InputError(
            f"{method.title} cannot honour {joined_with_and([plural(each) for each in beyond])}. "
            f"Leave them out, or choose {'one of ' * (len(able) > 1)}{', '.join(able)}."
        )
    return _match(graphs, compared.narrowed_pair(graphs), compared, method, timeout, options)


def _match(
    whole: Graphs,
    seen: Graphs,
    compared: Aspects,
    method: Method,
    timeout: float | None,
    options: Mapping[str, Any],
) -> Result:
    """The method gets the graphs as `seen`. The verdict then owns up to what else the `whole` ones hold."""
    with TimeLimit(read_timeout(timeout)):
        problem = new_problem(*seen, method, compared.on_nodes, compared.on_edges)
        result = _run(Setup(problem, method, options), *seen)
        if result.verdict == "not isomorphic":
            result = with_plainest_disproof(result, whole, seen, compared)
        return qualified(result, whole, compared)


def qualified(result: Result, whole: Graphs, compared: Aspects) -> Result:
    """`result` with its caveat, if the graphs hold more than was compared."""
    if is_bare(whole[0]) and is_bare(whole[1]):
        return result
    return with_caveat(result, whole, compared, partial(_verdict_with, whole, result.proposed))


def _verdict_with(whole: Graphs, known: Mapping[Hashable, Hashable], compared: Aspects) -> Verdict:
    """The mapping that is `known` often keeps the rest too, and then no search is needed."""
    (G, H), exact = compared.narrowed_pair(whole), METHODS[DEFAULT]
    problem = new_problem(G, H, exact, compared.on_nodes, compared.on_edges)
    if not conflicts(problem, dict(problem.numbered(u, v) for u, v in known.items())):
        return "isomorphic"
    return _run(Setup(problem, exact, {}), G, H).verdict


def new_problem(
    G: nx.Graph, H: nx.Graph, method: Method, node_label: LabelNames = None, edge_label: LabelNames = None
) -> Problem:
    """Check the input for `method`, and number it."""
    remedy = "Use a smaller graph."
    if method.limit < EXACT_NODES:
        remedy = f"Use a smaller graph, or the method {DEFAULT!r}, which takes {EXACT_NODES:,}."
    for graph in (G, H):
        check_nodes(len(require_graph(graph)), method.limit, method.title, remedy)
    _check_directions(G, H, method)
    if not method.labels and (node_label not in (None, []) or edge_label not in (None, [])):
        able = ", ".join(name for name, other in METHODS.items() if other.labels)
        raise InputError(f"{method.title} cannot honour labels. Leave them out, or choose one of {able}.")
    first, second = Indexed.of(G, allow_directed=True), Indexed.of(H, allow_directed=True)
    return Problem(first, second, read_labels(G, H, node_label, edge_label))


def _check_directions(G: nx.Graph, H: nx.Graph, method: Method) -> None:
    if G.is_directed() != H.is_directed():
        directed, other = "GH" if G.is_directed() else "HG"
        raise InputError(
            f"{directed} is directed and {other} is not. Pass {directed}.to_undirected() to leave directions "
            f"out, or {other}.to_directed() to make each of its edges point both ways."
        )
    if G.is_directed() and not method.directions:
        able = " or ".join(name for name, other in METHODS.items() if other.directions)
        raise InputError(
            f"{method.title} cannot honour directions. Choose the method {able}, "
            "or leave them out with G.to_undirected() and H.to_undirected()."
        )


def _check_options(method: Method, options: Mapping[str, Any]) -> None:
    if not options:
        return
    known = [*method.options, *["literal"] * bool(method.fast)]
    for option in options:
        if option not in known:
            offer = ", ".join([*known, *["node_label", "edge_label"] * method.labels, "timeout"])
            raise InputError(
                f"{method.title} has no option {option!r}. Leave it out; the options are {offer}."
            )
    if not isinstance(literal := options.get("literal", False), bool | np.bool_):
        raise InputError(f"literal is {clipped(repr(literal))}. Give True or False.")
    if method.check_options and (own := {name: options[name] for name in method.options if name in options}):
        method.check_options(**own)


def _search(setup: Setup, G: nx.Graph, H: nx.Graph) -> Search:
    problem, method, options = setup.problem, setup.method, dict(setup.options)
    if method.kind == "exact":
        return method.algorithm(problem, **options)
    if method.fast and not options.pop("literal", False):
        return method.fast(problem)(G, H, **options)
    return method.algorithm(G, H, **options)


def _counts_differ(problem: Problem) -> Conclusion | None:
    G, H = problem.graphs
    for noun, in_g, in_h in [("node", len(G), len(H)), ("edge", len(G.edges), len(H.edges))]:
        if in_g != in_h:
            return Conclusion(
                disproof=f"G has {counted(in_g, noun)} and H has {in_h:,}, so no mapping can fit."
            )
    return None


def _run(setup: Setup, G: nx.Graph, H: nx.Graph) -> Result:
    stored: list[Trial] = []
    accepted: list[Trial] = []
    count, candidates, started = 0, None, monotonic()
    ending = _counts_differ(setup.problem)
    if ending is None and len(G):
        try:
            check_deadline()
            search = _search(setup, G, H)
            while True:
                step = next(search)
                if isinstance(step, Trial):
                    count += 1
                    if count <= MOST_STORED_TRIALS:
                        stored.append(step)
                    if step.taken_back:
                        del accepted[-step.taken_back :]
                    if step.accepted:
                        accepted.append(step)
                    check_deadline()
                elif isinstance(step, Candidates):
                    candidates = {u: list(row) for u, row in step.partners.items()}
                else:
                    setup = setup._replace(workings=step.value)
        except StopIteration as stop:
            ending = stop.value
        except OutOfTime:
            spent = f"{monotonic() - started:.1f} s and {counted(count, 'trial')}"
            ending = Conclusion(stuck=f"Time ran out after {spent}. A longer timeout may settle it.")
    return result_of(setup, ending or Conclusion(), accepted, stored, count, candidates)
