"""Small lessons of a test's own, so that it does not depend on the wording of the real ones."""

import copy

import nbformat
from nbformat.v4 import new_notebook

from qwviz.hosting.server.lessons import find_lessons
from qwviz.hosting.site.folder import Folder
from qwviz.hosting.site.pages import site_files
from qwviz.hosting.site.running import run_notebook

_KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}


def write_notebook(path, cells):
    notebook = new_notebook(cells=copy.deepcopy(cells), metadata=_KERNEL)
    nbformat.write(notebook, path)
    return notebook


def static_pages(folder, cells, names):
    """The same lesson under each name. Returns the address of each page."""
    notebook, *_ = [write_notebook(folder / f"{name}.ipynb", cells) for name in names]
    run_notebook(notebook, names[0], record=True)
    Folder(folder / "site").write(site_files(dict.fromkeys(find_lessons(folder), notebook)))
    return [(folder / "site" / f"{name}.html").as_uri() for name in names]
