import re

import nbformat
import pytest

from qwviz.hosting.server.lessons import find_lessons
from qwviz.hosting.server.prose import render_markdown


@pytest.mark.parametrize(
    ("source", "display"),
    [
        (r"so $a_1 < b_2 * c_3$ here", False),
        (r"$$\frac{1}{2}$$", True),
        ("text\n\\begin{align}a &= b \\\\ c &= d\\end{align}", True),
        ("| one |\n|---|\n| $x^2$ |", False),
    ],
)
def test_a_formula_becomes_outlines_and_mathml(source, display):
    html = render_markdown(source)
    assert html.count("<svg") == html.count("<math") == 1
    assert ("qw-formula-display" in html) == display
    assert "$" not in html
    assert "\\" not in html


def test_a_fraction_is_taller_than_a_letter_and_reaches_below_the_line():
    def size(source):
        html = render_markdown(source)
        return [
            float(re.search(rf"{name}(-?[\d.]+)em", html)[1]) for name in ('height="', "vertical-align: ")
        ]

    (letter, letter_drop), (fraction, fraction_drop) = size("$x$"), size(r"$$\frac{x}{x}$$")
    assert 0.5 < letter < 1.2 < fraction
    assert fraction_drop < letter_drop - 0.3


def test_dollars_in_code_are_left_alone():
    assert "<code>$x$</code>" in render_markdown("`$x$`")


def test_a_broken_formula_stays_as_text():
    assert '<code class="qw-formula-error">&lt;b&gt;^</code>' in render_markdown("$<b>^$")


def test_every_formula_of_the_course_is_typeset():
    for lesson in find_lessons():
        for cell in nbformat.read(lesson.path, as_version=4).cells:
            if cell.cell_type == "markdown":
                html = render_markdown(cell.source, cell.get("attachments"))
                assert "qw-formula-error" not in html, (lesson.path.name, cell.source)
                # A command that the converter does not know comes through with its backslash.
                assert not re.findall(r"<m[io]>\\\w+", html), (lesson.path.name, cell.source)


def test_a_lesson_is_listed_by_the_table_of_contents_or_its_first_sentence(course):
    first, second, *_ = find_lessons(course)
    assert (first.number, first.title) == (1, "First steps")
    assert first.summary.startswith("A walk is")
    assert first.summary.endswith("for $a < b$")
    assert (second.title, second.summary) == ("Second steps", "Twelve parts")
