"""The plotly figure and its static picture show the same chart."""

import copy
import subprocess
import sys
from xml.etree.ElementTree import fromstring

import pytest

from qwviz.charts.chart import SMALL, Chart, Panel, Series, nth_style
from qwviz.charts.figure import to_plotly
from qwviz.charts.svg import to_svg


def line(values, name="a", **more):
    return Series(name, values, "line", nth_style(0), **more)


def drawn(chart, tag):
    return fromstring(to_svg(chart)).findall(f".//{{*}}{tag}")


@pytest.mark.parametrize("missing", [None, float("nan"), float("inf"), 0])
def test_a_value_that_cannot_be_shown_breaks_the_line(missing):
    chart = Chart([Panel("", [line([1, 2, missing, 4, 5])])], range(5), "x", "y", log_y=True)
    assert to_plotly(chart).data[0].y == (1, 2, None, 4, 5)
    assert [len(each.get("points").split()) for each in drawn(chart, "polyline")] == [2, 2]


def test_hollow_markers_are_white_in_both():
    chart = Chart([Panel("", [line([1, 2, 3], hollow=[1])])], range(3), "x", "y")
    fills = [path.get("fill") for path in drawn(chart, "path[@fill]")]
    assert fills == list(to_plotly(chart).data[0].marker.color) == ["#0072b2", "white", "#0072b2"]


def test_panels_share_their_scale_and_their_legend():
    panels = [Panel(f"P{n}", [line([n, 10 * n]), line([0, 1], "b")]) for n in range(1, 6)]
    chart = Chart(panels, ["p", "q"], "x", size=SMALL, most_columns=2)
    figure = to_plotly(chart)
    [(low, high)] = {axis.range for axis in figure.select_yaxes()}
    assert low <= 0 and high >= 50
    assert [trace.name for trace in figure.data if trace.showlegend] == ["a", "b"]
    words = [text.text for text in drawn(chart, "text")]
    assert (words.count("b"), words.count("q"), words.count("40")) == (1, 5, 3)


def test_a_copy_of_a_figure_still_shows():
    figure = to_plotly(Chart([Panel("", [line([1, 2])])], range(2), "x", "y"))
    assert copy.deepcopy(figure)._repr_mimebundle_()["application/vnd.plotly.v1+json"]["data"]


def test_only_the_figure_loads_plotly():
    code = "import sys, qwviz.charts.svg, qwviz.views.course.charts; sys.exit('plotly' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
