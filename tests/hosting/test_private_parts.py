"""What qwviz uses of Jupyter's packages beyond their documented interface.

Each part is either under an upper bound in pyproject.toml, or optional: the product works without it.
An upgrade that drops one fails here, by name.
"""

from importlib import import_module
from importlib.metadata import distribution, requires
from operator import attrgetter

import pytest
from packaging.requirements import Requirement

IN_PYTHON = [
    ("voila", "voila.app", "Voila.init_settings"),
    ("voila", "voila.app", "Voila.init_handlers"),
    ("voila", "voila.app", "Voila.setup_template_dirs"),
    ("voila", "voila.utils", "get_page_config"),
    ("jupyter-server", "jupyter_server.base.handlers", "JupyterHandler.check_host"),
    ("jupyter-server", "jupyter_server.services.kernels.kernelmanager", "MappingKernelManager.kernel_model"),
    ("nbconvert", "nbconvert.filters.markdown_mistune", "IPythonRenderer"),
    ("nbconvert", "nbconvert.filters.markdown_mistune", "MarkdownWithMath"),
    ("ipywidgets", "ipywidgets", "Widget.close_all"),
]
IN_SCRIPTS = [
    ("voila", "window.jupyterapp="),  # static/outputs.js
    ("voila", "widgetManagerPromise"),
    ("voila", "voila/api/shutdown/"),  # stock_voila.js
    ("voila", "application/vnd.voila.cell-output+json"),
    ("voila", ".widgetManager="),
    ("voila", "_xsrf"),
    ("voila", "hasComm("),  # jupyter/kernel.js
    # ipywidgets holds this package to one minor version.
    ("jupyterlab-widgets", "restoredStatus"),
    ("jupyterlab-widgets", "_handle_comm_msg"),  # widget.js
    ("anywidget", "widget_manager"),
]
OPTIONAL = {"anywidget"}  # `ownModel` in widget.js does without


@pytest.mark.parametrize(("package", "module", "name"), IN_PYTHON)
def test_a_python_name_is_still_there(package, module, name):
    assert callable(attrgetter(name)(import_module(module)))


@pytest.mark.parametrize(("package", "text"), IN_SCRIPTS)
def test_a_script_still_has_the_name(package, text):
    scripts = (file for file in distribution(package).files if file.suffix == ".js")
    assert any(text.encode() in script.read_binary() for script in scripts)


def test_each_of_those_packages_has_an_upper_bound():
    wanted = [Requirement(line) for line in [*requires("qwviz"), *requires("ipywidgets")]]
    bounded = {
        each.name.replace("_", "-")
        for each in wanted
        if any(limit.operator in ("<", "~=") for limit in each.specifier)
    }
    assert {package for package, *_ in IN_PYTHON + IN_SCRIPTS} - OPTIONAL <= bounded
