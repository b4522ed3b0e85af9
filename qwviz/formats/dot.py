"""Graphviz's DOT language."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from qwviz.formats.parsing.builder import Attributes, GraphBuilder, normalised
from qwviz.formats.parsing.limits import GroupBudget, check_depth, check_graph_count, check_shared
from qwviz.formats.parsing.prescan import Brackets, check_nesting
from qwviz.formats.parsing.syntax import ANY_COMMENT, ESCAPED_STRING, GAP
from qwviz.formats.parsing.text import CUT_SHORT, error_at, show
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written

_QUOTED = f"(?s:{ESCAPED_STRING})"  # a backslash may also join two lines
_HTML = r"<(?>[^<>]++|<[^<>]*+>)*+>"
OPENING = rf"(?i){GAP}(?:strict\s++)?(?:di)?graph\b{GAP}(?:{ESCAPED_STRING}|[\w.]++)?{GAP}\{{"
_BRACKETS = Brackets(r"\{", r"\}", rf'[^{{}}"</#]++|{_QUOTED}|{ANY_COMMENT}|{_HTML}')
_TOKEN = re.compile(
    rf"""{GAP} (?: (?P<quoted>{_QUOTED}) | (?P<symbol>--|->|[{{}}\[\];,:=+<])
                 | (?P<bare>-?(?>[\w.]|[^\x00-\x7f\s])++) | (?P<end>\Z) | (?P<other>.) )""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}


class _Token(NamedTuple):
    kind: str  # "name", "end", or the keyword or symbol itself
    text: str
    line: int


def read(text: str, notes: list[str]) -> list[Written]:
    check_nesting(text, _BRACKETS)
    parser, graphs = _Parser(text), []
    while parser.next.kind != "end":
        graphs.append(parser.graph(notes))
        check_graph_count(len(graphs))
    return graphs


def _tokens(text: str) -> Iterator[_Token]:
    position, lines_counted_to, line = 0, 0, 1
    while found := _TOKEN.match(text, position):
        kind = str(found.lastgroup)
        word, position = found[kind], found.end()
        line += text.count("\n", lines_counted_to, found.start(kind))
        lines_counted_to = found.start(kind)
        if kind == "quoted":
            kind, word = "name", _unquoted(word)
        elif kind == "bare":
            kind = word.lower() if word.lower() in _KEYWORDS else "name"
        elif word == "<":
            end = _end_of_html(text, position, line)
            kind, word, position = "name", text[position : end - 1], end
        elif kind == "other":
            raise error_at(
                line, f"{show(word)} is out of place in DOT. Close any open quote, and quote such names."
            )
        yield _Token(word if kind == "symbol" else kind, word, line)


def _unquoted(word: str) -> str:
    return _ESCAPE.sub(lambda pair: {'"': '"', "\n": ""}.get(pair[1], pair[0]), word[1:-1])


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        check_depth(depth, line)
        if not depth:
            return angle.end()
    raise error_at(line, f"a '<' opens and never closes. {CUT_SHORT}")


class _Parser:
    """Recursive descent over the grammar at graphviz.org/doc/info/lang.html."""

    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)
        self.next = next(self.tokens)
        self.budget = GroupBudget(text)
        self.builder = GraphBuilder([])
        # In a strict graph, an edge that comes again is the same edge. These are the attributes of each.
        self.merged: dict[tuple[str, str], Attributes] | None = None
        self.edges: deque[tuple[str, str, Attributes, int, bool]] = deque()
        self.subgraphs: dict[str, dict[str, None]] = {}

    def take(self, *kinds: str) -> _Token | None:
        if self.next.kind not in kinds:
            return None
        token, self.next = self.next, next(self.tokens)
        return token

    def unexpected(self, wanted: str) -> InputError:
        if self.next.kind == "end":
            return error_at(self.next.line, f"the text ends where {wanted} should come. {CUT_SHORT}")
        return error_at(self.next.line, f"{show(self.next.text)} stands where {wanted} should. Correct it.")

    def need(self, kind: str) -> str:
        if not (token := self.take(kind)):
            raise self.unexpected("a name" if kind == "name" else repr(kind))
        return token.text

    def name(self) -> str:
        pieces = [self.need("name")]
        while self.take("+"):
            pieces.append(self.need("name"))
        return normalised("".join(pieces))

    def graph(self, notes: list[str]) -> Written:
        self.merged = {} if self.take("strict") else None
        if not self.take("graph", "digraph"):
            raise self.unexpected("'graph' or 'digraph'")
        self.builder, self.subgraphs = (
            GraphBuilder(notes, self.name() if self.next.kind == "name" else ""),
            {},
        )
        self.block({"node": {}, "edge": {}}, 1)
        self.take(";")
        while self.edges:
            u, v, attributes, line, one_way = self.edges.popleft()
            # The heads that are drawn tell the direction: "dir" may add one, turn it round or leave it out.
            drawn = attributes.get("dir", "forward" if one_way else "none")
            ends = (v, u) if drawn == "back" else (u, v)
            self.builder.add_declared_edge(*ends, attributes, line, drawn in ("forward", "back"))
        for data in self.builder.nodes.values():
            if data.get("label") == r"\N":  # stands for the node's own name
                del data["label"]
        return self.builder.build()

    def block(self, inherited: dict[str, Attributes], depth: int) -> dict[str, None]:
        """The statements between braces. Returns the nodes that they mention, in order."""
        check_depth(depth, self.next.line)
        self.need("{")
        defaults = dict(inherited)
        members: dict[str, None] = {}
        while not self.take("}"):
            if keyword := self.take("node", "edge"):
                defaults[keyword.kind] = defaults[keyword.kind] | self.attributes()
                check_shared(len(defaults[keyword.kind]), keyword.line)
            elif self.take("graph"):
                self.attributes()
            elif not self.take(";", ","):
                self.statement(defaults, members, depth)
        return members

    def statement(self, defaults: dict[str, Attributes], members: dict[str, None], depth: int) -> None:
        line = self.next.line
        first = self.name() if self.next.kind == "name" else None
        if first is not None and self.take("="):
            self.name()
            return
        groups = [self.group(first, defaults, depth)]
        arrows = []
        while arrow := self.take("--", "->"):
            arrows.append(arrow.kind == "->")
            groups.append(self.group(None, defaults, depth))
        own = self.attributes()
        for group in groups:
            members.update(dict.fromkeys(group))
        if len(groups) > 1 or len(groups[0]) > 1:
            check_shared(len(own), line)
        if len(groups) == 1 and first is not None:
            for node in groups[0]:
                self.builder.nodes[node].update(own)
        for (left, right), one_way in zip(pairwise(groups), arrows, strict=True):
            self.budget.spend(max(0, len(left) * len(right) - 1), line)
            for u, v in product(left, right):
                self.edge(u, v, one_way, defaults["edge"], own, line)

    def edge(self, u: str, v: str, one_way: bool, shared: Attributes, own: Attributes, line: int) -> None:
        attributes = shared | own
        if self.merged is not None:
            kept = self.merged.setdefault((u, v) if one_way else (min(u, v), max(u, v)), attributes)
            if kept is not attributes:
                kept.update(own)
                return
        self.edges.append((u, v, attributes, line, one_way))

    def group(self, first: str | None, defaults: dict[str, Attributes], depth: int) -> list[str]:
        """One side of an edge: a subgraph, or nodes with commas between them."""
        if first is None and self.next.kind in ("subgraph", "{"):
            title = self.name() if self.take("subgraph") and self.next.kind == "name" else None
            members = {} if title is None else self.subgraphs.setdefault(title, {})
            self.budget.spend(len(members), self.next.line)
            if title is None or self.next.kind == "{":
                members.update(self.block(defaults, depth + 1))
            return list(members)
        nodes = [self.name() if first is None else first]
        while True:
            while self.take(":"):  # a port is a place on the node
                self.name()
            if nodes[-1] not in self.builder.nodes:
                self.builder.nodes[nodes[-1]] = dict(defaults["node"])
            if not self.take(",") or self.next.kind != "name":
                return nodes
            nodes.append(self.name())

    def attributes(self) -> Attributes:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                found[key] = self.name() if self.take("=") else "true"
                self.take(",", ";")
        return found
