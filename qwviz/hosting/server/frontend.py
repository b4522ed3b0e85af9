"""Voilà's scripts, cut down to what each page needs, because loading them is most of the wait."""

import re
from pathlib import Path
from typing import Any

EXTENSIONS = [
    "@jupyter-widgets/jupyterlab-manager",
    "@voila-dashboards/widgets-manager8",
    "anywidget",
    "jupyterlab-plotly",
]


def join_chunks(static_folders: list[str]) -> bytes:
    """Return voila.js with the fifty-odd chunks that it would fetch one by one.

    webpack fetches no chunk that has already run, and still fetches any that is missed here.
    """
    entry = next(path for folder in static_folders if (path := Path(folder, "voila.js")).is_file())
    runtime = entry.read_bytes()
    numbers = sorted(set(re.findall(rb"\.e\((\d+)\)", runtime)))
    chunks = (entry.with_name(f"{int(number)}.voila.js") for number in numbers)
    # A function each, so that one chunk's "use strict" does not reach the next.
    return (
        b"".join(b"(()=>{%b\n})();\n" % chunk.read_bytes() for chunk in chunks if chunk.is_file()) + runtime
    )


def for_dashboard(page_config: dict[str, Any]) -> dict[str, Any]:
    """Leave out plotly and MathJax, over half of the scripts: the explorer uses neither."""
    extensions = [each for each in page_config["federated_extensions"] if each["name"] != "jupyterlab-plotly"]
    return {
        **page_config,
        "federated_extensions": extensions,
        "fullMathjaxUrl": "/qwviz/static/no-mathjax.js",
    }
