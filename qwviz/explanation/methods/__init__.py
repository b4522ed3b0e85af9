"""How each method shows its own work. One that is not listed here gets a plain account."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from qwviz.explanation import steps
from qwviz.explanation.evidence import Evidence
from qwviz.explanation.explainer import Case
from qwviz.explanation.methods import cisc, douglas_wang, fsg, joined, judge, ullmann, vf2, walkrefine
from qwviz.explanation.methods.joined import candidate_stage, same_test
from qwviz.explanation.steps import Line
from qwviz.matching.method import Method
from qwviz.matching.problem import Problem
from qwviz.matching.registry import METHODS
from qwviz.wording import counted


def sizes(problem: Problem, u: int, v: int) -> Evidence:
    G, H = (
        f"{counted(len(graph), 'node')} and {counted(len(graph.edges), 'edge')}" for graph in problem.graphs
    )
    return Evidence(title="The graphs", sentence=f"G has {G}. H has {H}.")


class Account(NamedTuple):
    steps: Sequence[Line] = steps.ANY_METHOD
    # What happens before the first trial, in graphs of one size. A candidate stage is shown for (u, v).
    opening: Callable[[Problem, int, int], Evidence] = sizes
    trial: Callable[[Problem, Case], Evidence] = lambda problem, case: Evidence()


_ACCOUNTS = {
    "isomarking": Account(steps.ISOMARKING, judge.opening, judge.marking),
    "mapeff": Account(steps.MAPEFF, candidate_stage(joined.node_map), joined.mapeff),
    "intuitive": Account(steps.INTUITIVE, judge.opening, judge.marking),
    "qiang3": Account(steps.QIANG3, judge.opening, judge.qiang3),
    "emms-c": Account(steps.EMMS, candidate_stage(joined.emms_c), same_test(joined.emms_c)),
    "emms-d": Account(steps.EMMS, candidate_stage(joined.emms_d), same_test(joined.emms_d)),
    "qiang1": Account(steps.QIANG1, judge.opening),
    "douglas-wang": Account(steps.DOUGLAS_WANG, douglas_wang.opening),
    "walkrefine": Account(steps.WALKREFINE, walkrefine.opening, walkrefine.trial),
    "cisc": Account(steps.CISC, cisc.opening, cisc.trial),
    "vf2": Account(steps.VF2, vf2.opening, vf2.trial),
    "ullmann": Account(steps.ULLMANN, ullmann.opening, ullmann.trial),
    "fsg": Account(steps.FSG, fsg.opening, fsg.trial),
}


def account_of(method: Method) -> Account:
    """A function of one's own may have the name of one of ours."""
    return _ACCOUNTS.get(method.name, Account()) if method == METHODS.get(method.name) else Account()
