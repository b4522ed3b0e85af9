"""`chart`: a few series against one axis."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from qwviz.charts.chart import Chart, Panel, Series, nth_style
from qwviz.graphs.errors import InputError

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_KINDS = ("line", "bar", "points")


def chart(
    series: Mapping[Any, Iterable[float]],
    x: Iterable[Any] | None = None,
    *,
    x_title: str,
    y_title: str,
    title: str = "",
    kind: Literal["line", "bar", "points"] = "line",
    log_y: bool = False,
) -> "Figure":
    """Chart some series as a plotly figure, which a notebook stores together with a still picture.

    Parameters
    ----------
    series
        Real values by the name of their series. NaN leaves a gap. Each series has its own colour and its own
        dashes or marker, so lines that coincide all show.
    x
        Numbers or names, one for each value. By default 0, 1, 2, ...
    x_title, y_title, title
        What the axes and the chart show.
    kind
        Lines, bars side by side, or points.
    log_y
        Use a logarithmic scale, which leaves out values of zero or less.

    Examples
    --------
    >>> from qwviz import course
    >>> figure = course.chart({"squares": [0, 1, 4, 9]}, x_title="n", y_title="n²", kind="bar")
    """
    if kind not in _KINDS:
        raise InputError(f"There is no chart of the kind {kind!r}. Choose {', '.join(map(repr, _KINDS))}.")
    if not isinstance(series, Mapping) or not series:
        raise InputError('A chart needs its values by name, as in chart({"speed": [1, 2, 3]}, ...).')
    if not isinstance(x, Iterable | None):
        raise InputError(f"x must be a list of numbers or names, one for each value, not {x!r}.")
    values = {str(name): _values(name, ys) for name, ys in series.items()}
    places = list(range(len(next(iter(values.values()))))) if x is None else list(x)
    for name, ys in values.items():
        if len(ys) != len(places) or not places:
            raise InputError(
                f"The series {name!r} has {len(ys)} values for {len(places)} x. Give one for each x."
            )
    from qwviz.charts.figure import to_plotly

    panel = Panel("", [Series(name, ys, kind, nth_style(n)) for n, (name, ys) in enumerate(values.items())])
    return to_plotly(Chart([panel], places, str(x_title), str(y_title), str(title), log_y=log_y))


def _values(name: Any, ys: Any) -> list[float]:
    try:
        listed = list(ys)
        values = None if np.iscomplexobj(listed) else np.array(listed, dtype=float)
    except (TypeError, ValueError):
        values = None
    if values is None or values.ndim != 1:
        raise InputError(
            f"The series {name!r} must be a list of real numbers. Of amplitudes, take abs or .real."
        )
    return values.tolist()
