"""The words that people put at the top of a table of edges."""

import re

# In order of trust, for a table that has several.
_END_PAIRS = re.findall(
    r"(\w+)/(\w+)",
    "source/target from/to src/dst source/destination source/dest src/dest src/tgt src/target "
    "origin/destination origin/dest sender/receiver sender/recipient ego/alter quelle/ziel von/nach "
    "source/cible origen/destino origem/destino van/naar источник/цель 起点/终点 "
    "parent/child tail/head start/end",
)
_VAGUE = {"parent", "tail", "start", "van"}  # also likely as names
_FILLERS = ("", "node", "id", "nodeid", "name", "vertex")

_WEIGHTS = {"weight", "weights", "edgeweight", "w", "wt", "value", "gewicht", "poids", "peso", "вес", "权重"}
_ATTRIBUTES = {"weight", "type", "label", "color", "colour", "time", "timestamp", "date", "year", "distance"}
_FLAGS = re.compile(r"(?:is|has|are)?(?:edge|link|tie|linked|connected|adjacent|exists|present)(?:exists)?")
_TOTALS = {"total", "totals", "grandtotal", "sum", "summe", "gesamt"}
_NEIGHBOURS = {"neighbors", "neighbours", "adjacent", "adjacency", "adjacencylist", "friends", "connections"}
_TITLE_WORDS = {"graph", "network", "list", "matrix", "adjacency", "table", "exported"}
_TITLE_WORDS |= {"nodes", "vertices", "edges", "edgelist"}
_COLUMN_WORDS = (
    "node nodeid vertex edge id name label person people friend user follower followee student teacher "
    "author coauthor actor movie character city town station airport country atom gene protein interactor "
    "species predator prey page link player team employee manager item word first second left right column "
    "col var neighbor neighbour endpoint site member group source target from to"
)
_COLUMN = re.compile(rf"(?:{_COLUMN_WORDS.replace(' ', '|')})(?:id|name)?(?:[ab]|[012]|one|two)?")


def plain(column_name: str) -> str:
    """Only the letters and digits, in lower case, and without a unit in brackets."""
    return re.sub(r"\(.*|[\W_]", "", column_name[:100].casefold())


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """The columns of an edge's two ends, if `cells` is a header that says so in as many words."""
    words = [plain(cell) for cell in cells[:200]]
    for source, target in _END_PAIRS:
        for place, word in sorted(enumerate(words), key=lambda each: len(each[1])):
            # Both may go on alike: "FromNodeId" and "ToNodeId", or "from_city" and "to_city".
            rest = word.removeprefix(source)
            if rest == word or target + rest not in words:
                continue
            # Further to the right, "start" and "end" are times.
            if source not in _VAGUE or (rest in _FILLERS and place < 2):
                return place, words.index(target + rest)
    return None


def lacks_an_end(cells: list[str]) -> bool:
    """Whether a header such as "source, weight" has an attribute where the other end should be."""
    words = {plain(cells[place]) for place in leading_columns(cells) if place < len(cells)}
    attribute = any(word in _ATTRIBUTES or is_edge_flag(word) for word in words)
    return attribute and any(not words.isdisjoint(pair) for pair in _END_PAIRS[:3])


def is_vague(cell: str) -> bool:
    return plain(cell) in _VAGUE


def twin_columns(cells: list[str]) -> tuple[int, int] | None:
    """Columns such as "Protein A" and "Protein B", or "node1" and "node2"."""
    places = {plain(cell): place for place, cell in enumerate(cells)}
    for word, place in places.items():
        twin = word[:-1] + {"1": "2", "a": "b"}.get(word[-1:], "?")
        if len(word) > 1 and twin in places and (place < 2 or is_column_word(word)):
            return place, places[twin]
    return None


def leading_columns(cells: list[str]) -> tuple[int, int]:
    """The first two columns, or the two after one that only numbers the rows."""
    numbered = len(cells) > 2 and plain(cells[0]) in ("", "unnamed0", "id", "edge", "edgeid", "index", "no")
    return (1, 2) if numbered and not (cells[0] and is_weight(cells[2])) else (0, 1)


def is_column_word(cell: str) -> bool:
    return bool(_COLUMN.fullmatch(plain(cell)))


def is_weight(cell: str) -> bool:
    return plain(cell) in _WEIGHTS


def is_edge_flag(cell: str) -> bool:
    return bool(_FLAGS.fullmatch(plain(cell)))


def is_total(cell: str) -> bool:
    return plain(cell) in _TOTALS


def is_neighbours(cell: str) -> bool:
    return plain(cell) in _NEIGHBOURS


def has_title_word(cells: list[str]) -> bool:
    return any(plain(word) in _TITLE_WORDS for cell in cells for word in cell.split())
