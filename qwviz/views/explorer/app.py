"""`explorer`: the dashboard as one widget."""

import base64
import json
from contextlib import suppress
from dataclasses import fields
from typing import Any, Literal

import networkx as nx

from qwviz.formats import FORMATS
from qwviz.graphs import examples
from qwviz.graphs.errors import InputError
from qwviz.graphs.gallery import GALLERY
from qwviz.graphs.limits import DRAWING_NODES, FILE_BYTES
from qwviz.matching.driver import match
from qwviz.matching.records import Result
from qwviz.matching.registry import METHODS, find_method
from qwviz.views import export
from qwviz.views.animation import Animation
from qwviz.views.explorer import lab
from qwviz.views.explorer.game import Game
from qwviz.views.explorer.pairs import PAIRS, pair_named
from qwviz.views.explorer.session import (
    LONGEST_TIMEOUT,
    LONGEST_WALK,
    MEMORY,
    RULES,
    TABS,
    Session,
    checked_session,
    from_link,
    new_session,
)
from qwviz.views.explorer.sketch import Sketch, checked, graph_of, sketch_of
from qwviz.views.explorer.uploads import Upload
from qwviz.views.stepper.view import Look, Show, Stepper
from qwviz.views.view import View

_MATCH_SETTINGS = ("graphs", "method", "beside", "memory", "node_label", "edge_label", "timeout")
_GAME_SETTINGS = ("graphs", "rule", "memory")
_KEPT_SHOWS = 3


def explorer(
    G: nx.Graph | None = None,
    H: nx.Graph | None = None,
    *,
    method: str = "isomarking",
    tab: Literal["match", "play", "lab", "graphs"] = "match",
) -> View:
    """The dashboard: step through a match, play the algorithm, run walks, and bring or draw graphs.

    Parameters
    ----------
    G, H
        The graphs to open with. Without H it is a shuffled copy of G; without both, the pentagrams.
    method
        The method of the "match" tab, and the rule of the "play" tab where it can be played.
    tab
        The tab to open on.

    Examples
    --------
    >>> import qwviz
    >>> view = qwviz.explorer(*qwviz.examples.squares(), method="mapeff", tab="play")
    """
    settings: dict[str, Any] = {"method": find_method(method).name, "tab": tab}
    if tab not in TABS:
        raise InputError(f"The explorer has no tab {tab!r}. Choose one of {', '.join(TABS)}.")
    if method in RULES:
        settings["rule"] = method
    if G is None and H is None:
        return Explorer(new_session(*pair_named("Pentagrams"), pair="Pentagrams", **settings))
    if G is None:
        raise InputError("The explorer was given H without G. Pass one graph as G, or pass both.")
    return Explorer(
        new_session(sketch_of(G), sketch_of(examples.shuffled(G) if H is None else H), **settings)
    )


def _menus() -> dict[str, Any]:
    return {
        "pairs": list(PAIRS),
        "methods": [[name, method.title, method.kind, method.labels] for name, method in METHODS.items()],
        "rules": [[name, METHODS[name].title] for name in RULES],
        "formats": list(FORMATS.items()),
        "gallery": [
            [name, entry.title, entry.sizes and [entry.sizes[0], entry.sizes[-1], entry.usual]]
            for name, entry in GALLERY.items()
        ],
        "limits": {
            "bytes": FILE_BYTES,
            "nodes": DRAWING_NODES,
            "walk": LONGEST_WALK,
            "timeout": LONGEST_TIMEOUT,
        },
    }


def _key(session: Session, settings: tuple[str, ...]) -> str:
    return json.dumps([session[name] for name in settings])


def _run(session: Session, name: str) -> Result:
    options = {"memory": session["memory"]} if name == "isomarking" and session["memory"] != MEMORY else {}
    G, H = map(graph_of, session["graphs"])
    labels = {kind: session[kind] for kind in ("node_label", "edge_label")}
    return match(G, H, name, timeout=session["timeout"], **labels, **options)


class Explorer(View):
    _module = "explorer/app"
    _styles = ("player", "stepper", "explorer")
    _title = "The qwviz explorer"

    def __init__(self, session: Session) -> None:
        self._session = session
        self._shows: dict[int, tuple[str, Show]] = {}
        self._game: tuple[str, Game] | None = None
        self._upload = Upload()
        super().__init__({"session": session, "menus": _menus(), "first": self._first_answer()})

    def _first_answer(self) -> Any:
        """It travels with the widget, which would otherwise stand empty until the kernel is free."""
        session = self._session
        if session["tab"] == "match":
            return self._answer_match(session)
        # Without it the page asks for itself, and shows the refusal beside the controls that mend it.
        with suppress(InputError):
            if session["tab"] == "play":
                return self._answer_play(session)
            if session["tab"] == "lab":
                return self._answer_lab(session)
        return None

    def _answer_open(self, link: str) -> Session:
        return from_link(link)

    def _answer_pair(self, name: str) -> list[Sketch]:
        return pair_named(name)

    def _answer_gallery(self, name: str, size: int | None) -> Sketch:
        G = examples.graph(name, size)
        return sketch_of(G, G.name if size is None else f"{G.name} ({size})")

    def _answer_shuffled(self, sketch: Sketch, seed: int) -> Sketch:
        title = f"{sketch['title'] or 'G'}, shuffled"
        return sketch_of(examples.shuffled(graph_of(checked(sketch)), seed), title)

    def _answer_rewired(self, sketch: Sketch, seed: int) -> Sketch:
        title = f"{sketch['title'].removesuffix(', rewired') or 'Graph'}, rewired"
        rewired = sketch_of(examples.rewired(graph_of(checked(sketch)), seed), title)
        return {**rewired, "positions": sketch["positions"]}

    def _answer_arranged(self, sketch: Sketch) -> Sketch:
        G = graph_of(checked(sketch))
        nx.set_node_attributes(G, dict.fromkeys(G), "pos")
        return sketch_of(G)

    def _answer_receive(self, offset: int, piece: str) -> None:
        self._upload.receive(offset, piece)

    def _answer_read(self, name: str, format: str | None, number: int | None) -> Any:
        return self._upload.read(name, format, number)

    def _answer_match(self, session: Session) -> Any:
        number, show = self._show_of(checked_session(session))
        return {"show": number, **show.spec(session["trial"] - 1, session["joined"], hurry=True)}

    def _answer_part(self, number: int, *details: Any) -> Any:
        if number not in self._shows:
            raise InputError("This match is no longer in memory. Choose its method again.")
        return self._shows[number][1].part(*details, hurry=True)

    def _answer_play(self, session: Session) -> Any:
        return self._game_of(checked_session(session)).position(session["moves"])

    def _answer_played(self, session: Session, part: str, ending: bool) -> Any:
        return self._game_of(checked_session(session)).part(session["moves"], part, ending=ending)

    def _answer_lab(self, session: Session) -> Any:
        return lab.report(checked_session(session))

    def _answer_download(self, session: Session, kind: str, time: float | None) -> str:
        return base64.b64encode(self._exported(checked_session(session), kind, time)).decode()

    def _exported(self, session: Session, kind: str, time: float | None = None) -> bytes:
        """What the session's tab shows, taken from the plain view of the same thing."""
        view: View
        look = Look(*(session[setting.name] for setting in fields(Look)))
        if session["tab"] == "match":
            view = Stepper(
                self._show_of(session)[1], session["trial"] - 1, session["joined"], look=look, shown=False
            )
        elif session["tab"] == "play":
            board = self._game_of(session).board(session["moves"])
            view = Stepper(Show([board]), board.end - 1, look=look, shown=False)
        elif session["tab"] == "lab":
            view = Animation({"": lab.walks_of(session)}, "", shown=False)
        else:
            view = Animation(
                {"": list(zip("GH", map(graph_of, session["graphs"]), strict=True))}, "", shown=False
            )
        return export.export(view, kind, time=time)

    def _picture(self) -> str:
        try:
            return self._exported(self._session, "svg").decode()
        except InputError:
            return self._exported({**self._session, "tab": "graphs"}, "svg").decode()

    def _show_of(self, session: Session) -> tuple[int, Show]:
        key = _key(session, _MATCH_SETTINGS)
        for number, (known, show) in self._shows.items():
            if known == key:
                return number, show
        show = Show.of([_run(session, name) for name in (session["method"], session["beside"]) if name])
        number = max(self._shows, default=0) + 1
        self._shows[number] = key, show
        self._shows.pop(number - _KEPT_SHOWS, None)
        return number, show

    def _game_of(self, session: Session) -> Game:
        key = _key(session, _GAME_SETTINGS)
        if not self._game or self._game[0] != key:
            self._game = key, Game(session)
        return self._game[1]
