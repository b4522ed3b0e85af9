"""An IPython extension: each view that is shown brings along what it needs to play without a kernel."""

from typing import Any

from qwviz.views import offline
from qwviz.views.explorer.app import Explorer
from qwviz.views.view import View

RECORD = "application/vnd.qwviz.record+json"


def load_ipython_extension(shell: Any) -> None:
    shell.display_formatter.mimebundle_formatter.for_type(View, _with_record)


def _with_record(view: View) -> Any:
    data, metadata = view._repr_mimebundle_()
    if isinstance(view, Explorer):  # It computes for any graphs, so its answers cannot be recorded.
        return data, metadata
    record = {"module": view._module, "styles": list(view._styles), "element": offline.record(view)}
    return {**data, RECORD: record}, metadata
