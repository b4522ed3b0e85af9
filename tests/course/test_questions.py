"""The four `ask_` questions of a lesson, as Python hands them to the page."""

import json
from itertools import permutations
from xml.etree import ElementTree

import networkx as nx
import pytest

from qwviz import InputError, course, examples, match

G, H = examples.pentagrams()
MARKUP = "<b>&x"
ASKED = {
    "partner": lambda: course.ask_partner(G, H, "b", given={"a": "i"}),
    "trial": lambda: course.ask_partner(G, H, "c", given={"a": "i", "b": "h"}, method="mapeff"),
    "mapping": lambda: course.ask_mapping(G, H),
    "wrong turn": lambda: course.ask_wrong_turn(match(G, H, "intuitive")),
    "step": lambda: course.ask_step(nx.path_graph([MARKUP, *"bcdef"]), MARKUP, "c"),
}


@pytest.mark.parametrize("name", ASKED)
def test_a_question_is_plain_data_with_a_small_picture(name):
    widget = ASKED[name]()
    spec = json.loads(json.dumps(widget.view.spec(), allow_nan=False))
    shown = widget._repr_mimebundle_()[0]
    assert shown["text/plain"] == "<Question>"
    assert len(shown["image/svg+xml"]) < 15_000
    lines = ElementTree.fromstring(shown["image/svg+xml"]).findall(".//{*}text")
    assert spec["prompt"] in " ".join(line.text for line in lines)
    # Questions without a method come before the walks are taught.
    assert (spec["closeup"] is None) == (name in ("partner", "mapping"))


def test_every_mapping_that_can_be_built_has_one_grade():
    answers = ASKED["mapping"]().view.spec()["answers"]
    for partners in permutations(range(5)):
        [answer] = [each for each in answers if each["picked"] == list(partners[: len(each["picked"])])]
        mapping = {u: list(H)[v] for u, v in zip(G, partners, strict=True)}
        assert answer["right"] == all(H.has_edge(mapping[a], mapping[b]) for a, b in G.edges)


def test_an_auxiliary_edge_curves_beside_the_edge_that_is_there():
    asked = course.ask_partner(*examples.squares(), "c", given={"a": "h", "b": "j"}, method="mapeff")
    for board, ends in zip(asked.view.spec()["boards"], ["ab", "hj"], strict=True):
        [(a, b, bend)] = board["auxiliary"]
        assert {board["names"][a], board["names"][b]} == set(ends) and abs(bend) > 0.1


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda: course.ask_partner(G, H, "z"), "'z'"),
        (lambda: course.ask_partner(G, H, "a", method="vf2"), "Choose one of"),
        (lambda: course.ask_mapping(G, H, given=3), "does not list pairs"),
        (lambda: course.ask_mapping(nx.path_graph(4), nx.star_graph(3)), "not isomorphic"),
        (lambda: course.ask_wrong_turn(G), "what match"),
        (lambda: course.ask_step(nx.path_graph(40), 0, 1), "at most"),
        (lambda: course.ask_step([(0, 1)], 0, 1), "networkx graph"),
    ],
)
def test_bad_input_is_refused_with_its_cause(ask, words):
    with pytest.raises(InputError, match=words):
        ask()
