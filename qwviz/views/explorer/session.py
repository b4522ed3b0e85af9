"""A session: everything on screen, as stored in a link or a JSON file. docs/explorer.md gives the format."""

import base64
import json
import re
import zlib
from collections.abc import Callable
from typing import Any

from qwviz.graphs.errors import InputError, LimitError
from qwviz.matching.by_hand import PLAYABLE
from qwviz.matching.registry import METHODS
from qwviz.practice.dealing import LEVELS
from qwviz.views.explorer.sketch import Sketch, checked, is_index, is_number, is_two
from qwviz.walks.coins import COINS
from qwviz.walks.continuous import HAMILTONIANS
from qwviz.walks.discrete import SHIFTS

Session = dict[str, Any]
Test = Callable[[Any], bool]

VERSION = 1
MOST_BYTES = 4_000_000
LONGEST_WALK = 200
LONGEST_PAIR_WALK = 20
LONGEST_TIMEOUT = 120
MOST_SHOTS = 100_000
MOST_AT_ONCE = 1_000  # runs that one press of Measure adds
MEMORY = 3  # the IsoMarking paper's own
MOST_MOVES = 2_000
PROBLEMS = 8  # in a practice set, at each level
LAST_SET = 999_999_999
TABS = ("match", "play", "lab", "graphs", "practice")
RULES = PLAYABLE

# A Binder link holds the same part, quoted.
_LINK_MARK = re.compile(r"#qwviz=|%23qwviz(?:=|%3[Dd])")
_LINK_DATA = re.compile(r"([\w-]*)\s*", re.ASCII)
_SAVED = re.compile(rb'"format"\s*:\s*"qwviz"')
_MOST_OPTIONS = 100
_AGAIN = "Ask for it again."


def _one_of(*options: Any) -> Test:
    return lambda value: any(type(value) is type(option) and value == option for option in options)


def _within(low: float, high: float, *, whole: bool = False) -> Test:
    return lambda value: is_number(value) and low <= value <= high and (type(value) is int or not whole)


def _text(value: Any) -> bool:
    return isinstance(value, str)


def _optional(test: Test) -> Test:
    return lambda value: value is None or test(value)


def _is_answer(value: Any) -> bool:
    tests: dict[str, Test] = {
        "level": _one_of(*LEVELS),
        "problem": lambda problem: is_index(problem, PROBLEMS),
        "right": _one_of(True, False),
        "tried": lambda tried: (
            isinstance(tried, list) and all(is_index(place, _MOST_OPTIONS) for place in tried)
        ),
        "shown": _one_of(True, False),
    }
    return (
        isinstance(value, dict)
        and value.keys() == tests.keys()
        and all(test(value[name]) for name, test in tests.items())
    )


def _are_answers(value: Any) -> bool:
    """At most one to each problem."""
    return (
        isinstance(value, list)
        and all(map(_is_answer, value))
        and len({(answer["level"], answer["problem"]) for answer in value}) == len(value)
    )


def _fields(G: Sketch, H: Sketch, walked: Sketch) -> dict[str, tuple[Any, Test]]:
    """Each setting's default, and the test of a stored value."""

    def is_node(value: Any) -> bool:
        return is_index(value, len(walked["nodes"]))

    def is_pair(value: Any) -> bool:
        sizes = (max(len(graph["nodes"]), 1) for graph in (G, H))
        return is_two(value) and all(map(is_index, value, sizes))

    def is_move(move: Any) -> bool:
        return isinstance(move, list) and len(move) == 3 and is_pair(move[:2]) and isinstance(move[2], bool)

    def is_two_starts(value: Any) -> bool:
        """Two nodes of G, and two of H."""
        return (
            is_two(value)
            and all(map(is_two, value))
            and all(is_pair([u, v]) for u, v in zip(*value, strict=True))
        )

    return {
        "pair": ("", _text),
        "tab": ("match", _one_of(*TABS)),
        "time": (None, _optional(is_number)),
        "method": ("isomarking", _one_of(*METHODS)),
        "beside": (None, _one_of(None, *METHODS)),
        "memory": (MEMORY, _within(0, 12, whole=True)),
        "node_label": (None, _optional(_text)),
        "edge_label": (None, _optional(_text)),
        "strict": (False, _one_of(True, False)),
        "timeout": (10, _within(1, LONGEST_TIMEOUT)),
        "trial": (1, _within(0, 10**9, whole=True)),
        "joined": ([0, 0], is_pair),
        "ripple": (True, _one_of(True, False)),
        "untangled": (False, _one_of(True, False)),
        "ask_first": (False, _one_of(True, False)),
        "chart": ("", _text),
        "rule": ("isomarking", _one_of(*RULES)),
        "moves": ([], lambda v: isinstance(v, list) and len(v) <= MOST_MOVES and all(map(is_move, v))),
        "side": (0, _one_of(0, 1)),
        "start": (0 if walked["nodes"] else None, _optional(is_node)),
        "arrives_from": (None, _optional(is_node)),
        "marked": ([], lambda value: isinstance(value, list) and all(map(is_node, value))),  # targets
        "watched": (None, _optional(is_node)),
        "hamiltonian": ("laplacian", _one_of(*HAMILTONIANS, "own")),
        "matrix": ("", _text),
        "gamma": (1, _within(-100, 100)),
        "coin": ("grover", _one_of(*COINS, "own")),
        "unitary": ("1  i\ni  1", _text),
        "duration": (10, _within(1, LONGEST_WALK, whole=True)),
        "shift": ("flipflop", _one_of(*SHIFTS)),
        "shots": (0, _within(0, MOST_SHOTS, whole=True)),
        "measured_at": (0, _within(0, LONGEST_WALK)),
        "seed": (0, _within(0, 2**53, whole=True)),
        "walkers": (1, _one_of(1, 2)),
        "interaction": (1, _within(-100, 100)),
        "pair_starts": (None, _optional(is_two_starts)),
        "pair_duration": (4, _within(1, LONGEST_PAIR_WALK, whole=True)),
        "level": (LEVELS[0], _one_of(*LEVELS)),
        "set": (1, _within(0, LAST_SET, whole=True)),
        "problem": (0, _within(0, PROBLEMS, whole=True)),  # past the last is the score
        "answers": ([], _are_answers),
    }


def new_session(G: Sketch, H: Sketch, **settings: Any) -> Session:
    return checked_session({"format": "qwviz", "version": VERSION, "graphs": [G, H], **settings})


def checked_session(data: Any) -> Session:
    """`data` with every setting checked, and defaults for those that it leaves out."""
    if not isinstance(data, dict) or data.get("format") != "qwviz":
        raise InputError("This is not a saved qwviz session. Choose a file that Share saved.")
    if not _one_of(VERSION)(data.get("version")):
        raise InputError(
            f"This session has version {data.get('version')!r:.20}, and this qwviz reads version {VERSION}. "
            "Update qwviz to open it."
        )
    if not isinstance(data.get("graphs"), list) or len(data["graphs"]) != 2:
        raise InputError(f"This session is damaged: it does not hold two graphs. {_AGAIN}")
    G, H = map(checked, data["graphs"])
    session: Session = {"format": "qwviz", "version": VERSION, "graphs": [G, H]}
    for name, (default, test) in _fields(G, H, H if data.get("side") == 1 else G).items():
        session[name] = data.get(name, default)
        if not test(session[name]):
            raise InputError(f"The setting {name!r} cannot be {session[name]!r:.60}. Choose another value.")
    return session


def stored_session(data: bytes) -> Session | None:
    """The session in a saved file or a pasted link. None if `data` is neither."""
    text = data.replace(b"\0", b"")  # the markers are ASCII, so this finds them in UTF-16 too
    if _LINK_MARK.search(text[:2000].decode("latin-1")) and b"\n" not in text.strip():
        return from_link(text.decode("latin-1"))
    if text.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"{") and _SAVED.search(text):
        return _from_json(data)
    return None


def from_link(link: str) -> Session:
    damaged = InputError(f"This link is damaged or was cut short. {_AGAIN}")
    *before, packed = _LINK_MARK.split(link)
    found = _LINK_DATA.fullmatch(packed)
    if not (before and found):
        raise damaged
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(found[1] + "=="), MOST_BYTES + 1)
    except (ValueError, zlib.error):
        raise damaged from None
    if len(data) <= MOST_BYTES and not inflater.eof:
        raise damaged
    return _from_json(data)


def _from_json(data: bytes) -> Session:
    if len(data) > MOST_BYTES:
        raise LimitError(
            f"A session holds at most {MOST_BYTES // 10**6} MB, and this one is larger. {_AGAIN}"
        )
    try:
        session = checked_session(json.loads(data))
        json.dumps(
            session, ensure_ascii=False
        ).encode()  # half a surrogate pair could not be sent to the page
        return session
    except json.JSONDecodeError as error:
        raise InputError(f"This session is damaged at line {error.lineno}: {error.msg}. {_AGAIN}") from None
    except InputError:
        raise
    except (ValueError, RecursionError):
        raise InputError(f"This session is damaged: it is not JSON that qwviz wrote. {_AGAIN}") from None
