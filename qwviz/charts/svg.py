"""A chart as a small SVG, for pages that run no JavaScript."""

from itertools import groupby
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from qwviz.charts.axes import spacing
from qwviz.charts.chart import BETWEEN_COLUMNS, GRID, INK, Chart, Panel, Series, Style

__all__ = ["to_svg"]

_RIGHT, _LEGEND_ROW = 16, 22
_CHARACTER = 0.6  # its width, as a share of the font's size
# Each marker as a path around the current point.
_MARKERS = {
    "circle": "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "square": "m-3.5-3.5h7v7h-7z",
    "diamond": "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z",
    "triangle-up": "m0-4l4 7h-8z",
    "triangle-down": "m0 4l4-7h-8z",
}


def to_svg(chart: Chart) -> str:
    size = chart.size
    # "data-chart" tells whoever compares two pictures that the geometry follows from the data alone.
    svg = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", "role": "img", "data-chart": ""})
    _add(svg, "title", chart.summary)
    _add(svg, "rect", width="100%", height="100%", fill="white")
    if chart.title:
        _add(svg, "text", chart.title, x=8, y=22, font_size=18)
    if chart.subtitle:
        _add(svg, "text", chart.subtitle, x=8, y=40)

    longest = max(map(len, chart.y_axis.ticks.values()), default=0)
    left = (44 if chart.y_title else 20) + _CHARACTER * size.font * longest
    top = _legend(svg, chart, left, chart.heading_height + 16)
    pitch = (size.width - left - _RIGHT + BETWEEN_COLUMNS) / chart.columns
    for place, panel in enumerate(chart.panels):
        row, column = divmod(place, chart.columns)
        corner = f"translate({left + column * pitch:.1f} {top + row * chart.row_height + size.above_panel})"
        _panel(_add(svg, "g", transform=corner), chart, panel, pitch - BETWEEN_COLUMNS, y_labels=not column)
    if chart.y_title:
        turned = f"translate(18 {top + (chart.rows * chart.row_height - size.below_panel) // 2}) rotate(-90)"
        _add(svg, "text", chart.y_title, transform=turned, text_anchor="middle")

    height = top + chart.rows * chart.row_height
    _set(svg, width=size.width, height=height, viewBox=f"0 0 {size.width} {height}")
    _set(svg, fill=INK, font_family="sans-serif", font_size=size.font)
    return tostring(svg, encoding="unicode")


def _legend(svg: Element, chart: Chart, left: float, y: int) -> int:
    """Draw the legend from height `y` down, and return the height at which the panels may start."""
    x = left
    for series in chart.legend:
        width = 56 + _CHARACTER * chart.size.font * len(series.name)
        if x > left and x + width > chart.size.width:
            x, y = left, y + _LEGEND_ROW
        if series.kind == "line":
            _line(svg, [(x, y), (x + 30, y)], series.style, chart.size.line_width)
        if series.kind == "bar":
            _marker(svg, x + 22, y, Style(series.style.colour, "square"))
        elif series.has_markers:
            _marker(svg, x + (15 if series.kind == "line" else 22), y, series.style)
        _add(svg, "text", series.name, x=x + 36, y=y + 4)
        x += width
    return y + 18 * bool(chart.legend)


def _panel(svg: Element, chart: Chart, panel: Panel, width: float, *, y_labels: bool) -> None:
    """Draw a panel whose top left corner is at the origin."""
    size, bottom = chart.size, chart.size.panel_height

    def across(x: Any) -> Any:
        return np.interp(x, chart.x_axis.span, (0, width))

    def up(y: Any) -> Any:
        return np.interp(y, chart.y_axis.span, (bottom, 0))

    if panel.title:
        _add(svg, "text", panel.title, y=-7, font_size=size.font + 2)
    for y, label in chart.y_axis.ticks.items():
        _add(svg, "path", d=f"M0 {up(y):.1f}h{width:.1f}", stroke=GRID)
        if y_labels:
            _add(svg, "text", label, x=-8, y=up(y) + 4, text_anchor="end")
    centred = _add(svg, "g", text_anchor="middle")
    for x, label in chart.x_axis.ticks.items():
        _add(centred, "text", label, x=across(x), y=bottom + size.font + 4)
    _add(centred, "text", chart.x_title, x=width / 2, y=bottom + 3 * size.font - 2)

    bars = [series.name for series in panel.series if series.kind == "bar"]
    for series in panel.series:
        points = list(zip(across(chart.xs), up(chart.heights(series.values)), strict=True))
        if series.kind != "bar":
            _curve(svg, series, points, size.line_width)
            continue
        bar = 0.8 * spacing(chart.xs) * width / np.ptp(chart.x_axis.span) / len(bars)
        shift, base = bar * (bars.index(series.name) - len(bars) / 2), bottom if chart.log_y else up(0)
        outlines = (
            f"M{x + shift:.1f} {base:.1f}V{y:.1f}h{bar:.1f}V{base:.1f}z" for x, y in points if not np.isnan(y)
        )
        _add(svg, "path", d="".join(outlines), fill=series.style.colour)


def _curve(svg: Element, series: Series, points: list[tuple[float, float]], line_width: float) -> None:
    for is_gap, stretch in groupby(points, key=lambda point: np.isnan(point[1])):
        if series.kind == "line" and not is_gap:
            _line(svg, list(stretch), series.style, line_width)
    for place, (x, y) in enumerate(points):
        if series.has_markers and not np.isnan(y):
            _marker(svg, x, y, series.style, hollow=place in series.hollow)


def _line(svg: Element, points: list[tuple[float, float]], style: Style, width: float) -> None:
    line = _add(svg, "polyline", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in points), fill="none")
    dashes = " ".join(map(str, style.dashes)) or "none"
    _set(line, stroke=style.colour, stroke_width=width, stroke_dasharray=dashes)


def _marker(svg: Element, x: float, y: float, style: Style, *, hollow: bool = False) -> None:
    outline, fill = f"M{x:.1f} {y:.1f}{_MARKERS[style.shape]}", "white" if hollow else style.colour
    _add(svg, "path", d=outline, fill=fill, stroke=style.colour, stroke_width=1.5)


def _add(parent: Element, tag: str, text: str | None = None, **attributes: Any) -> Element:
    element = SubElement(parent, tag)
    element.text = text
    _set(element, **attributes)
    return element


def _set(element: Element, **attributes: Any) -> None:
    for name, value in attributes.items():
        element.set(name.replace("_", "-"), f"{value:.1f}" if isinstance(value, float) else str(value))
