"""`step_through`: a match, one trial at a time."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any, Literal

from qwviz.graphs.errors import InputError
from qwviz.matching.records import Result
from qwviz.views.scene.model import wire
from qwviz.views.stepper.storyboard import NARROW, OPENING, WIDE, Storyboard, soon
from qwviz.views.view import Question, View

_ALL_CANDIDATES_UP_TO = 100
_MODES_UP_TO = 60  # nodes. An exported file of larger graphs is better spent on its pages


@dataclass
class Look:
    """How the viewer has set the stepper."""

    ripple: bool = True
    untangled: bool = False
    ask_first: bool = False
    chart: str = ""  # the name of the chosen tab, where a page has it


def step_through(
    result: Result,
    other: Result | None = None,
    *,
    trial: int | Literal["opening", "result"] = 1,
    ask_first: bool = False,
) -> View:
    """Show a match one trial at a time, with what in the graphs decides it and the walks that feel that.

    Parameters
    ----------
    result
        What `match` returned.
    other
        A second result, to step through beside the first.
    trial
        Where to start: a trial's number from 1, "opening" for what comes before the trials, or "result".
    ask_first
        Hide each trial's outcome until the viewer has called it.

    Examples
    --------
    >>> import qwviz
    >>> G, H = qwviz.examples.pentagrams()
    >>> view = qwviz.step_through(qwviz.match(G, H, "intuitive"), qwviz.match(G, H, "isomarking"))
    """
    results = [result] if other is None else [result, other]
    for item in results:
        if not isinstance(item, Result):
            raise InputError(f"step_through shows what match(G, H) returns, not {type(item).__name__}.")
    last = max(len(item.trials) for item in results)
    look = Look(ask_first=bool(ask_first))
    if trial in ("opening", "result"):
        return Stepper(Show.of(results), OPENING if trial == "opening" else last, look=look)
    if not isinstance(trial, Integral) or not 1 <= int(trial) <= max(last, 1):
        raise InputError(f'There is no trial {trial!r}. Choose 1 to {max(last, 1):,}, "opening" or "result".')
    return Stepper(Show.of(results), int(trial) - 1, look=look)


def part_of(board: Storyboard, part: str, number: int, u: int = 0, v: int = 0, *, hurry: bool = False) -> Any:
    """A page, or something that it fetches when it is wanted. In a `hurry`, counts may be left pending."""
    until = soon() if hurry else math.inf
    if part == "counted":
        return board.counted(number, until)
    if part == "modes":
        return wire(board.modes(number, u, v))
    if part == "untangled":  # the browser has the walks already
        scene = board.untangled(number, u, v, until)
        return wire(replace(scene, clock=None, layers=[replace(layer, film=None) for layer in scene.layers]))
    return wire(board.page(number, u, v, until))


class Show:
    """One or two storyboards that are stepped together."""

    def __init__(self, boards: Sequence[Storyboard]) -> None:
        self.boards = boards

    @classmethod
    def of(cls, results: Sequence[Result]) -> "Show":
        return cls([Storyboard(result, WIDE if len(results) == 1 else NARROW) for result in results])

    def spec(self, position: int, pair: Sequence[int] = (0, 0), *, hurry: bool = False) -> dict[str, Any]:
        position = max(OPENING, min(position, max(board.end for board in self.boards)))
        return {
            "tracks": [board.outline() for board in self.boards],
            "position": position,
            "pair": list(pair),
            "pages": [part_of(board, "page", position, *pair, hurry=hurry) for board in self.boards],
        }

    def part(self, part: str, track: int, *details: int, hurry: bool = False) -> Any:
        return part_of(self.boards[track], part, *details, hurry=hurry)

    def questions(self) -> Iterator[list[Any]]:
        """Every part of every page, the ones that matter most first."""
        modes = any(board.asks_the_judge for board in self.boards)
        modes &= all(len(board.problem.G) <= _MODES_UP_TO for board in self.boards)
        for part in ["page", "untangled", *["modes"] * modes]:
            yield from ([part, *details] for details in self._pages())

    def _pages(self) -> Iterator[list[int]]:
        for track, board in enumerate(self.boards):
            yield from ([track, board.end], [track, OPENING, 0, 0])
        for number in range(max(board.end for board in self.boards)):
            yield from ([track, number] for track, board in enumerate(self.boards) if number < board.end)
        for track, board in enumerate(self.boards):
            size = len(board.result.candidates or ())
            if size**2 <= _ALL_CANDIDATES_UP_TO:
                yield from ([track, OPENING, u, v] for u in range(size) for v in range(size) if u or v)


class Stepper(View):
    _module = "stepper"
    _styles = ("player", "stepper")
    _picture = View._exported_picture

    def __init__(
        self, show: Show, position: int, pair: Sequence[int] = (0, 0), *, look: Look, shown: bool = True
    ) -> None:
        self._show, self._position, self._pair, self._look = show, position, pair, look
        self._title = " beside ".join(board.title for board in show.boards) + ", trial by trial"
        super().__init__({**show.spec(position, pair), "look": wire(look)}, shown=shown)

    def _answer_part(self, *details: Any) -> Any:
        return self._show.part(*details, hurry=True)

    def _recorded_answers(self) -> Iterator[tuple[Question, Any]]:
        for details in self._show.questions():
            yield ("part", details), self._show.part(*details)
