"""A chart as a plotly figure. Plotly takes a moment to load, so import this only to draw one."""

import json
from collections.abc import Mapping
from html import escape
from typing import Any

import numpy as np
import plotly.graph_objects as go

from qwviz.charts.chart import BETWEEN_COLUMNS, GRID, INK, Chart, Series
from qwviz.charts.svg import to_svg
from qwviz.charts.theme import FONTS, follow_theme

__all__ = ["Figure", "to_plotly"]


class Figure(go.Figure):
    """A plotly figure that a notebook stores together with `static` forms of it, by their MIME type."""

    def __init__(self, *args: Any, static: Mapping[str, str] | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        self._static = static or {"text/plain": "<Chart>"}

    def _repr_mimebundle_(self, *_: Any, **__: Any) -> dict[str, Any]:
        follow_theme()
        return {"application/vnd.plotly.v1+json": json.loads(self.to_json()), **self._static}

    # IPython would use plotly's own hooks. One leaves the picture out, and the other links to a CDN.
    _ipython_display_ = _repr_html_ = None


def to_plotly(chart: Chart) -> Figure:
    size, top = chart.size, chart.heading_height + 40 + chart.size.above_panel
    # Plotly places things by their share of the area inside the margins.
    inside = chart.rows * chart.row_height - size.above_panel - size.below_panel
    height = top + inside + size.below_panel
    gap = BETWEEN_COLUMNS / size.width
    pitch = (1 + gap) / chart.columns
    layout: dict[str, Any] = {
        "template": "none",
        "height": height,
        "margin": {"l": 60, "r": 16, "t": top, "b": size.below_panel},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "font": {"color": INK, "size": size.font, "family": FONTS},
        "title": {
            "text": _plain(chart.title),
            "subtitle": {"text": _plain(chart.subtitle), "font": {"size": size.font}},
            "font": {"size": 18},
            "x": 0.01,
            "y": 1 - 22 / height,
            "yanchor": "bottom",
        },
        "showlegend": bool(chart.legend),
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1 + (size.above_panel + 2) / inside,
            "yanchor": "bottom",
            "itemwidth": 40,
            "traceorder": "normal",
        },
        "hovermode": "x unified" if len(chart.panels) == 1 else "closest",
        "annotations": [],
    }
    traces: list[dict[str, Any]] = []
    for place, panel in enumerate(chart.panels):
        row, column = divmod(place, chart.columns)
        left, upper = column * pitch, 1 - row * chart.row_height / inside
        across, up = [left, min(1, left + pitch - gap)], [max(0, upper - size.panel_height / inside), upper]
        n = place + 1 if place else ""
        layout[f"xaxis{n}"] = _x_axis(chart) | {"anchor": f"y{n}", "domain": across}
        layout[f"yaxis{n}"] = _y_axis(chart) | {"anchor": f"x{n}", "domain": up, "showticklabels": not column}
        if panel.title:
            corner = {"x": left, "xref": "paper", "xanchor": "left", "y": upper, "yref": "paper"}
            words = {"text": _plain(panel.title), "font": {"size": size.font + 2}, "showarrow": False}
            layout["annotations"].append(corner | words | {"yanchor": "bottom", "yshift": 3})
        for series in panel.series:
            is_new = all(trace["name"] != _plain(series.name) for trace in traces)
            traces.append(_trace(chart, series) | {"xaxis": f"x{n}", "yaxis": f"y{n}", "showlegend": is_new})
    static = {"image/svg+xml": to_svg(chart), "text/plain": f"<Chart: {chart.summary}>"}
    return Figure(traces, layout, static=static)


def _plain(text: str) -> str:
    """Plotly reads tags in its labels."""
    return escape(text, quote=False)


def _axis(chart: Chart, title: str) -> dict[str, Any]:
    heading = {"text": _plain(title), "standoff": chart.size.font - 6, "font": {"size": chart.size.font + 1}}
    return {"title": heading, "automargin": True, "zeroline": False, "ticklabelstandoff": 4}


def _x_axis(chart: Chart) -> dict[str, Any]:
    span, ticks = chart.x_axis
    axis = _axis(chart, chart.x_title) | {"range": span, "showgrid": False}
    if chart.names:  # plotly knows how many of them fit the reader's screen
        return axis | {"type": "category"}
    ruler = {"showline": True, "linecolor": GRID, "ticks": "outside", "tickcolor": GRID}
    return axis | ruler | {"tickvals": [*ticks], "ticktext": [*ticks.values()]}


def _y_axis(chart: Chart) -> dict[str, Any]:
    span, ticks = chart.y_axis
    return _axis(chart, chart.y_title) | {
        "type": "log" if chart.log_y else "linear",
        "range": span,
        "tickvals": [10**place if chart.log_y else place for place in ticks],
        "ticktext": [*ticks.values()],
        "gridcolor": GRID,
    }


def _trace(chart: Chart, series: Series) -> dict[str, Any]:
    colour, shape, dashes = series.style
    trace = {
        "name": _plain(series.name),
        "legendgroup": _plain(series.name),
        "x": [*map(_plain, chart.names)] or chart.xs.tolist(),
        "y": [None if np.isnan(y) else y for y in chart.drawable(series.values).tolist()],
        "hovertemplate": f"{_plain(chart.x_title)} %{{x}}: " * (len(chart.panels) > 1) + "%{y:,.4~r}",
    }
    if series.kind == "bar":
        return trace | {"type": "bar", "marker": {"color": colour}}
    fill: str | list[str] = colour
    if series.hollow:
        fill = ["white" if place in series.hollow else colour for place in range(len(chart.x))]
    dash = ",".join(f"{length}px" for length in dashes) or "solid"
    return trace | {
        "type": "scatter",
        "mode": "markers" if series.kind == "points" else "lines+markers" if series.has_markers else "lines",
        "marker": {"color": fill, "symbol": shape, "size": 7, "line": {"color": colour, "width": 1.5}},
        "line": {"color": colour, "dash": dash, "width": chart.size.line_width},
        "cliponaxis": False,
    }
