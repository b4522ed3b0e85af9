"""What a verdict did not compare, and whether comparing it changes the answer."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from qwviz.graphs.errors import InputError
from qwviz.matching.aspects import Aspects, Graphs, plural
from qwviz.matching.result import Result, Verdict
from qwviz.matching.spelling import spelling_difference
from qwviz.wording import joined_with_and

Decide = Callable[[Aspects], Verdict]


def with_caveat(result: Result, graphs: Graphs, compared: Aspects, decide: Decide) -> Result:
    """`decide` matches the graphs again, exactly, with more of them compared."""
    ignored = compared.ignored(graphs)
    if not ignored:
        return result
    left_out = f"{_listed(ignored)} were not compared"
    if result.verdict == "isomorphic":
        caveat = _with_more_compared(left_out, ignored, graphs, compared, decide)
    elif result.verdict == "not isomorphic":
        caveat = f"; {left_out}, and cannot change that"
    else:
        caveat = f"; {left_out}"
    reason = f"{result.reason.removesuffix('.')}{caveat}."
    return replace(result, reason=reason, ignored=ignored, setup=result.setup._replace(caveat=caveat))


def _with_more_compared(
    left_out: str, ignored: Sequence[str], graphs: Graphs, compared: Aspects, decide: Decide
) -> str:
    try:
        verdict = decide(compared.plus(ignored))
    except InputError:
        return f"; {left_out}, and hold values that cannot be"
    if verdict == "isomorphic":
        return f"; {left_out}, and would not change that"
    if verdict == "undecided":
        return f"; {left_out}, and time ran out before it was known whether they change that"
    enough = [
        name for name in ignored if len(ignored) == 1 or decide(compared.plus([name])) == "not isomorphic"
    ]
    which = " or ".join(map(plural, enough)) or _listed(ignored)
    spelling = spelling_difference(graphs, compared.plus(enough).on_edges)
    return f", but {left_out}, and with {which} compared the graphs differ" + (
        f": {spelling}" if spelling else ""
    )


def _listed(names: Sequence[str]) -> str:
    return joined_with_and([plural(name) for name in names])
