"""A long text is scanned for its limits first. The scan agrees with the parsers."""

import random

import pytest

from qwviz import InputError, LimitError
from qwviz.formats import read_data
from qwviz.formats.parsing import prescan
from qwviz.graphs.limits import FILE_GRAPHS, FILE_NESTING
from tests.formats.helpers import ETHANAL_V3000
from tests.formats.test_damage import SAMPLES, damage

MANY = 2 * FILE_NESTING
# A first line whose brackets open nothing, what opens and closes a level, and the end of the graph.
NESTS = {
    "gml": (f'graph [ node [ id 1 label "{"[" * MANY}" ] x a#b # {"[" * MANY}\n', "a [ ", "] ", "]"),
    "dot": (
        f'graph {{ a [x="\\"{"{" * MANY}" y=<<b>"{"{" * MANY}</b>>] /* {"{" * MANY} */ // {"{" * MANY}\n',
        "{",
        "}",
        "}",
    ),
    "json": (f'{{"nodes": ["\\"{"[" * MANY}"], "links": [], "x": // {"[" * MANY}\n', "[", "]", "}"),
    "graphml": (
        f'<?xml version="1.0"?><graphml><graph><node id="/>"/></graph>/>{"<b/>" * MANY}'
        f"<!-- {'<a>' * MANY} --><![CDATA[{'<a>' * MANY}]]>\n",
        "<a x='>'>/>",
        "</a>",
        "</graphml>",
    ),
}
PADDING = " " * prescan.LONG


def nested(format, depth, damaged=""):
    first, opening, closing, last = NESTS[format]
    return first + damaged + PADDING + opening * (depth - 1) + closing * (depth - 1) + last


@pytest.mark.parametrize("format", NESTS)
def test_the_deepest_nesting_reads_whatever_the_names_and_comments_hold(format):
    assert len(read_data(nested(format, FILE_NESTING), format=format).graphs[0]) == 1


@pytest.mark.parametrize("format", NESTS)
def test_one_level_more_is_found_before_parsing(format):
    """A parser would stop at the stray ampersand."""
    with pytest.raises(LimitError, match="Line 2: the file nests"):
        read_data(nested(format, FILE_NESTING + 1, damaged="& "), format=format)


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 2\n*Nonsense\n*Vertices 100001\n",
        "no molecule\n$$$$\n" + ETHANAL_V3000.replace("COUNTS 3", "COUNTS 100001"),
    ],
    ids=["pajek", "sdf"],
)
def test_a_late_count_is_found_before_parsing(text):
    with pytest.raises(LimitError, match="100,001"):
        read_data(text)


def repeated(pattern, count):
    return "".join(pattern.format(number) for number in range(count))


# Each has a fault that the full reading would meet first.
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph { & }" + "graph {}" * (FILE_GRAPHS + 1), "100,000 graphs"),
        ("graph [ & ]" + " graph []" * (FILE_GRAPHS + 1), "100,000 graphs"),
        ("<graphml>&" + "<graph/>" * (FILE_GRAPHS + 1), "100,000 graphs"),
        ('[{"nodes": ]' + '{"nodes": []},' * (FILE_GRAPHS + 1), "100,000 graphs"),
        ("*Vertices 0\n*Nonsense\n" * (FILE_GRAPHS + 1), "100,000 graphs"),
        (f"graph {{ & {PADDING}\na [label={'<' * MANY}", "Line 2: the file nests"),
        (
            f"<graphml>&{PADDING}\n" + repeated('<key id="{}"><default>1</default></key>', 101),
            "Line 2: .* 100 attributes",
        ),
        (
            f"<gexf>&{PADDING}\n<attributes>"
            + repeated('<attribute id="{}"><default>1</default></attribute>', 101)
            + "</attributes>",
            "Line 2: .* 100 attributes",
        ),
        (
            f"graph LR\n?!( {PADDING}\n{repeated('a{} & ', 999)}a --- {repeated('b{} & ', 999)}b",
            "Line 3: groups",
        ),
    ],
    ids=range(9),
)
def test_a_late_limit_is_found_before_parsing(text, message):
    with pytest.raises(LimitError, match=message):
        read_data(text)


def test_dot_groups_count_each_node_once_and_nothing_in_quotes():
    group = "{" + repeated("a{} ", 2000) + "}"
    text = (
        f'graph {{ {{{"a " * 2000}}} -- {{{"b " * 2000}}} c [x="{group} -- {group}"] /* {group} -- {group} */'
    )
    assert list(read_data(text + PADDING + "}").graphs[0].edges) == [("a", "b")]
    with pytest.raises(LimitError, match="Line 2: groups"):
        read_data(f"{text}{PADDING}\n{group} -- {group} }}")


def outcome(data):
    try:
        return [list(graph.edges) for graph in read_data(data).graphs]
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_scan_changes_nothing_within_the_limits(sample, monkeypatch):
    rng = random.Random(sample)
    files = [damage(SAMPLES[sample], rng) for _ in range(15)]
    unscanned = list(map(outcome, files))
    monkeypatch.setattr(prescan, "LONG", 0)
    assert list(map(outcome, files)) == unscanned
