"""Questions about one trial: will it pass, and what in the graphs decides it?"""

from collections.abc import Iterator, Sequence

import networkx as nx

from qwviz.explanation.checks import Check, trial_checks
from qwviz.graphs.errors import InputError
from qwviz.matching.problem import Pair
from qwviz.practice.asking.board import Board, NamedPairs
from qwviz.practice.asking.player import Player
from qwviz.practice.question import Answer, Question

# In the order of `trial_checks`: an option's label, and its heading in the working.
_CHECKS = {
    "The degrees": "Degrees",
    "An edge to a paired node": "Edges",
    "The hops to a paired node": "Hops",
    "The triangles through them": "Triangles",
}


def will_pass(G: nx.Graph, H: nx.Graph, pairs: NamedPairs, method: str) -> Question:
    """The last of `pairs` is on trial, and the method has accepted the others."""
    board = Board(G, H)
    player = Player(board, method)
    pair, accepted = _on_trial(board, player, pairs)
    played = player.play(pair, accepted)
    passed, case = played.passed, played.case
    answers = [
        Answer(
            (place,), label, passes == passed, played.sentence if passes == passed else lead + played.sentence
        )
        for place, (label, passes, lead) in enumerate(
            [
                ("It passes", True, "The two curves part. "),
                ("It fails", False, "The two curves stay together. "),
            ]
        )
    ]
    working = [
        *_until_one_differs(trial_checks(board.problem, board.reasons, pair, accepted)),
        played.sentence,
    ]
    if passed and case.explanation.completable:
        working.append(f"For example, {board.example([*accepted, pair])}.")
    return Question(
        f"{player.so_far(accepted)} Will {board.problem.short_arrow(*pair)} pass?",
        "choice",
        board.graphs,
        answers,
        working,
        accepted,
        pair,
        player.auxiliary([*accepted, pair]),
        played.trial,
        case.reason,
    )


def deciding(G: nx.Graph, H: nx.Graph, pairs: NamedPairs) -> Question:
    """IsoMarking rejects the last of `pairs`. Which of four counts is the first to differ?"""
    board = Board(G, H)
    player = Player(board, "isomarking")
    pair, accepted = _on_trial(board, player, pairs)
    played, arrow = player.play(pair, accepted), board.problem.short_arrow(*pair)
    if played.passed:
        raise InputError(f"IsoMarking accepts {arrow}. Ask about a pair that it rejects.")
    checks = trial_checks(board.problem, board.reasons, pair, accepted)
    differences = [(place, check.difference) for place, check in enumerate(checks) if check.difference]
    if not differences:
        raise InputError(f"None of the four counts differs for {arrow}, so the question has no right answer.")
    first, difference = differences[0]

    def reason(place: int, check: Check) -> str:
        if not check.difference:
            return f"That agrees: {check.clause}."
        if place == first:
            return f"That is the first to differ: {difference.clause}."
        return f"That differs too: {check.clause}. But so does something before it in the list."

    answers = [
        Answer((place,), label, place == first, reason(place, check))
        for place, (label, check) in enumerate(zip(_CHECKS, checks, strict=True))
    ]
    u, v = board.problem.short_names(*pair)
    return Question(
        f"{player.so_far(accepted)} It rejects {arrow}. "
        f"Which of these is the first to differ for {u} and {v}?",
        "choice",
        board.graphs,
        answers,
        [*_until_one_differs(checks), f"The first difference: {difference.clause}."],
        accepted,
        pair,
        trial=played.trial,
        counted=difference,
    )


def _on_trial(board: Board, player: Player, pairs: NamedPairs) -> tuple[Pair, list[Pair]]:
    if not (numbered := board.numbered(pairs)):
        raise InputError("There is no pair to ask about. Give the accepted pairs, and then the one on trial.")
    player.require_accepted(numbered[:-1])
    return numbered[-1], numbered[:-1]


def _until_one_differs(checks: Sequence[Check]) -> Iterator[str]:
    """The checks that agree, before the first that does not."""
    for heading, check in zip(_CHECKS.values(), checks, strict=True):
        if check.difference:
            return
        yield f"{heading} agree: {check.clause}."
