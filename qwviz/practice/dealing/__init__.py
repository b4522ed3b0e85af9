"""Fresh problems from a seed. The answer is drawn first, and then a problem that has it is searched for.

A link holds only the seed and the level, so a deal must never change: not with a release, a version of
Python or a machine. Every choice comes from `Dice`, and is made on whole numbers and facts about the graph.
"""

from collections.abc import Callable, Mapping, Sequence
from numbers import Integral
from typing import Any, NamedTuple

from qwviz.graphs.errors import InputError
from qwviz.practice.dealing import echoes, runs, trials
from qwviz.practice.dealing.dice import Dice
from qwviz.practice.question import Question
from qwviz.wording import clipped

__all__ = ["KINDS", "LEVELS", "deal"]

LEVELS = (1, 2, 3)
ATTEMPTS = 3_000
_LARGEST = 2**53 - 1  # that a link can carry


class Kind(NamedTuple):
    name: str
    decks: Mapping[int, Sequence[Any]]  # for each level, what a problem may be wanted to have
    attempt: Callable[[Dice, int, Any], Question | None]


KINDS = (
    Kind("pass", trials.PASS_DECKS, trials.attempt_pass),
    Kind("decides", trials.DECIDES_DECKS, trials.attempt_decides),
    Kind("step", echoes.DECKS, echoes.attempt),
    Kind("wrong turn", runs.DECKS, runs.attempt),
)


def deal(seed: int, level: int, number: int) -> Question:
    """Problem `number`, counted from 0. The four `KINDS` take turns."""
    seed, number = _whole(seed, "seed"), _whole(number, "problem's number")
    if _whole(level, "level") not in LEVELS:
        raise InputError(f"There is no level {level}. Choose 1, 2 or 3.")
    turn, which = divmod(number, len(KINDS))
    kind = KINDS[which]
    # Each card is in the deck twice, so that the last few answers say little about the next.
    deck = [*kind.decks[level]] * 2
    shuffles, place = divmod(turn, len(deck))
    wanted = Dice(seed, level, kind.name, "deck", shuffles).shuffled(deck)[place]
    # A search that is very unlucky starts again with spare dice, which are tested to find every card.
    for dice in (Dice(seed, level, kind.name, turn), Dice("spare")):
        for _ in range(ATTEMPTS):
            if question := kind.attempt(dice, level, wanted):
                return question
    raise AssertionError(f"the spare dice found no {kind.name!r} problem for {wanted!r}")


def _whole(value: Any, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 <= int(value) <= _LARGEST:
        raise InputError(f"The {name} is {clipped(repr(value))}. Give a whole number from 0 to {_LARGEST:,}.")
    return int(value)
