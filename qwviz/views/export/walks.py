"""The walks that a view shows, titled and with their nodes named, for a table."""

from collections.abc import Hashable, Iterator

from qwviz.graphs.constructions import Joint, Mark, Own
from qwviz.graphs.errors import InputError
from qwviz.matching.problem import Problem
from qwviz.views.animation import Animation
from qwviz.views.export.tables import Titled
from qwviz.views.stepper.view import Stepper


def walks_of(view: Animation | Stepper) -> list[Titled]:
    walks: list[Titled]
    if isinstance(view, Animation):
        walks = [(title, walk, walk.nodes) for title, walk in view.walks]
        lack = "A still graph has no amplitudes. Animate a walk, or save the graph as SVG or PNG."
    else:
        walks = list(_on_the_page(view))
        lack = "No walk runs on this page, so it has no amplitudes. Go to a page that shows one."
    if not walks:
        raise InputError(lack)
    titles = [title for title, _, _ in walks]
    return [
        (f"{title} ({number})" if titles.count(title) > 1 else title, walk, names)
        for number, (title, walk, names) in enumerate(walks, 1)
    ]


def _on_the_page(view: Stepper) -> Iterator[Titled]:
    for board in view.boards:
        for walk in board.page(view.position, *view.pair).walks:
            sides = sorted({"GH"[node.side] for node in walk.nodes if isinstance(node, Own)})
            names = [_name(node, board.problem, joined=len(sides) > 1) for node in walk.nodes]
            yield f"{board.title}: {' and '.join(sides)}", walk, names


def _name(node: Hashable, problem: Problem, *, joined: bool) -> Hashable:
    """In a table no place tells nodes apart, so each needs a name of its own."""
    if isinstance(node, Own):
        name = problem.graphs[node.side].nodes[node.node]
        return f"{name} in {'GH'[node.side]}" if joined else name
    if isinstance(node, Mark):
        return f"mark {node.part + 1} on {_name(node.anchor, problem, joined=joined)}"
    if isinstance(node, Joint):
        return f"between {problem.G.nodes[node.u]} and {problem.H.nodes[node.v]}"
    return node
