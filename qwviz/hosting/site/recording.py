"""An IPython extension: each view that is shown brings along what it needs to play without a kernel."""

from typing import Any

from qwviz.hosting.widget import Widget
from qwviz.views.export.recording import record

RECORD = "application/vnd.qwviz.record+json"


def load_ipython_extension(shell: Any) -> None:
    shell.display_formatter.mimebundle_formatter.for_type(Widget, _with_record)


def _with_record(widget: Widget) -> Any:
    data, metadata = widget._repr_mimebundle_()
    view = widget.view
    recorded = {"module": view.script, "element": record(view)}
    return {**data, RECORD: recorded}, metadata
