"""The Match tab: run the match that a session asks for, and keep the latest few for their pages."""

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import Any

from qwviz.matching.aspects import Aspects, can_compare, plural
from qwviz.matching.driver import match_comparing
from qwviz.matching.registry import DEFAULT, METHODS
from qwviz.matching.result import Result
from qwviz.views.explorer.session import Session
from qwviz.views.explorer.sketch import graph_of, whole_of
from qwviz.views.stepper.storyboard import Storyboard
from qwviz.views.stepper.view import Look, Stepper, part_of, storyboards

_OPTIONS = ("memory", "interaction")  # of the methods that have them
SETTINGS = ("graphs", "method", "beside", *_OPTIONS, "node_label", "edge_label", "strict", "timeout")
_CACHED = 3


def match_id(session: Session) -> str:
    """The same in every process, so that a recording and a Python that has restarted agree on it."""
    return hashlib.sha256(json.dumps([session[name] for name in SETTINGS]).encode()).hexdigest()[:16]


def look_of(session: Session) -> Look:
    return Look(**{setting.name: session[setting.name] for setting in fields(Look)})


class Matches:
    def __init__(self, check: Callable[[Session], None] = lambda session: None) -> None:
        """`check` raises an InputError for a match that is too much for this host."""
        self._check = check
        self._cache: dict[str, Sequence[Storyboard]] = {}

    def stepper(self, session: Session) -> Stepper:
        match = match_id(session)
        if match not in self._cache:
            self._check(session)
            results = [_run(session, name) for name in (session["method"], session["beside"]) if name]
            self._cache = dict([*self._cache.items(), (match, storyboards(results))][-_CACHED:])
        return Stepper(self._cache[match], session["trial"] - 1, session["joined"], look_of(session))

    def opening(self, session: Session) -> dict[str, Any]:
        """The stepper's spec, with the id by which the page asks for more of this match."""
        stepper = self.stepper(session)
        offer = _offer(session, stepper.boards[0].result)
        return {"match": match_id(session), "offer": offer, **stepper.spec(hurry=True)}

    def part(self, match: str, part: str, track: int, *details: int) -> Any:
        """None if the match is not in memory. The page then has it run again."""
        boards = self._cache.get(match)
        return boards and part_of(boards[track], part, *details, hurry=True)


def _run(session: Session, name: str) -> Result:
    usual = METHODS[name].options
    options = {each: session[each] for each in _OPTIONS if each in usual and session[each] != usual[each]}
    G, H = map(whole_of, session["graphs"])
    # Parallel edges that came from Python, not from a file, are always drawn and always count.
    drawn = any(graph_of(sketch).is_multigraph() for sketch in session["graphs"])
    aspects = Aspects.of(session["node_label"], session["edge_label"], repeats=drawn)
    if session["strict"]:
        aspects = aspects.plus(aspects.ignored((G, H)))
    return match_comparing((G, H), aspects, name, session["timeout"], options)


def _offer(session: Session, result: Result) -> dict[str, Any] | None:
    """The button beside a verdict that left something out, and the settings that it changes."""
    if not (ignored := result.ignored):
        return None

    def able(name: str | None) -> bool:
        return bool(name) and all(can_compare(METHODS[str(name)], each) for each in ignored)

    method = session["method"] if able(session["method"]) else DEFAULT
    beside = session["beside"] if able(session["beside"]) and session["beside"] != method else None
    return {
        "text": f"Compare {plural(ignored[0]) if len(ignored) == 1 else 'them'}",
        "changes": {"strict": True, "method": method, "beside": beside},
    }
