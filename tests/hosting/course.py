"""A tiny course, so that the tests of the server depend on no real lesson and start fast."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

COUNTER = """\
import ipywidgets

button = ipywidgets.Button(description="0 clicks", icon="check")
button.on_click(lambda _: setattr(button, "description", f"{int(button.description.split()[0]) + 1} clicks"))
button"""
FORMULAS = r"""# 1. First steps

A walk is $|\psi(t)\rangle = e^{-iHt}|\psi(0)\rangle$, for $a < b$. More follows.

$$C = \frac{1}{\sqrt{2}} \begin{pmatrix} 1 & 1 \\ 1 & -1 \end{pmatrix},
\qquad p_v = \sum_{u \sim v} |\alpha_{uv}|^2$$

| Next | Holds |
|---|---|
| [the second lesson](02_second.ipynb) | Twelve parts |"""
THREADS = """\
import numpy, threadpoolctl

print("<b>threads</b>", {pool["num_threads"] for pool in threadpoolctl.threadpool_info()})"""
NOTEBOOKS = {
    "explorer": [new_code_cell(COUNTER)],
    "01_first": [
        new_markdown_cell(FORMULAS),
        new_code_cell(THREADS),
        new_code_cell(COUNTER),
        new_code_cell("from IPython.display import Markdown\n\nMarkdown('Computed: $x^2$')"),
        new_code_cell("from IPython.display import Math\n\nMath('y^2')"),
        new_code_cell("import plotly.graph_objects as go\n\ngo.Figure(go.Bar(y=[1, 3, 2]))"),
    ],
    "02_second": [
        new_markdown_cell("# Second steps"),
        *(
            cell
            for part in range(12)
            for cell in (new_markdown_cell(f"## Part {part}"), new_code_cell("print('line\\n' * 12)"))
        ),
    ],
    "03_broken": [
        new_markdown_cell("# Broken"),
        new_code_cell("1 / 0"),
        new_code_cell("print('af' + 'ter')"),
    ],
    "04_slow": [
        new_code_cell("import time"),
        new_code_cell("time.sleep(200)"),
        new_markdown_cell("The text comes first."),
    ],
    "05_fresh": [
        new_code_cell("import sys\n\nprint('warm:', 'ipywidgets' in sys.modules, 'button' in dir())"),
    ],
}


def write_course(folder, names=NOTEBOOKS):
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    for name in names:
        nbformat.write(new_notebook(cells=NOTEBOOKS[name], metadata=metadata), folder / f"{name}.ipynb")
    return folder
