"""Every method, one line each. The menus, ``--help`` and the table in the docs follow this list."""

# ruff: noqa: F401, I001
from qwviz.graphs.errors import InputError
from qwviz.matching.method import Method

from qwviz.matching.methods.isomarking import ISOMARKING
from qwviz.matching.methods.mapeff import MAPEFF
from qwviz.matching.methods.intuitive import INTUITIVE
from qwviz.matching.methods.qiang3 import QIANG3
from qwviz.matching.methods.emms_c import EMMS_C
from qwviz.matching.methods.emms_d import EMMS_D
from qwviz.matching.methods.qiang1 import QIANG1
from qwviz.matching.methods.douglas_wang import DOUGLAS_WANG
from qwviz.matching.methods.two_walkers import TWO_WALKERS
from qwviz.matching.methods.walkrefine import WALKREFINE
from qwviz.matching.methods.cisc import CISC
from qwviz.matching.methods.vf2 import VF2
from qwviz.matching.methods.ullmann import ULLMANN
from qwviz.matching.methods.fsg import FSG

METHODS = {found.name: found for found in list(globals().values()) if isinstance(found, Method)}
DEFAULT = WALKREFINE.name


def find_method(name: object) -> Method:
    if not isinstance(name, str) or name not in METHODS:
        raise InputError(f"There is no method called {name!r}. Choose one of {', '.join(METHODS)}.")
    return METHODS[name]
