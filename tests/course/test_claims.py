"""The mechanism that the tests of the lessons' claims stand on."""

import pytest

from tests.course.claims import Lesson, Page


@pytest.mark.parametrize(
    ("printed", "right", "wrong"),
    [
        ("48", 48, 48.2),
        ("**Twelve**", 12, 2),
        ("fifth", 5, 4),
        ("479,001,600", 479_001_600, 479),
        ("−0.0556", -1 / 18, 1 / 18),
        ("0.50", 0.504, 0.506),
        ("$8/9$", 8 / 9, 0.89),
        ("64%", 0.644, 0.646),
        ("99.9%", 0.9986, 0.9996),
    ],
)
def test_a_number_is_read_as_it_is_printed(printed, right, wrong):
    page = Page("page", f"It\nis {printed}, we find.")
    page.says("It is {}", right)
    page.says("{}, we find.", right)
    with pytest.raises(AssertionError, match="but we compute"):
        page.says("It is {}", wrong)


@pytest.mark.parametrize(
    ("phrase", "values", "complaint"),
    [
        ("{} arcs", [15], "does not say"),
        ("5 edges", [], "does not say"),
        ("H has 1", [], "does not say"),
        ("{} nodes", [10], "in different ways"),
        ("{} edges", [15, 15], "but we compute"),
    ],
)
def test_a_phrase_must_be_there_and_mean_one_thing(phrase, values, complaint):
    page = Page("page", "G has 10 nodes and 15 edges. H has 12 nodes and 15 edges.")
    page.says("{} edges", 15)
    with pytest.raises(AssertionError, match=complaint):
        page.says(phrase, *values)


def test_a_lesson_s_names_do_not_depend_on_the_order_of_asking():
    one, other = Lesson(1), Lesson(1)
    assert len(one.line) != len(one.place)  # a later cell takes a longer line
    assert len(other.place) == len(one.place)
    assert len(other.line) == len(one.line)
    with pytest.raises(AttributeError, match="does not define nothing"):
        _ = one.nothing
