"""What runs in the reader's browser. ``js/live/worker.js`` passes each message to `answer`."""

import json

from qwviz.graphs.limits import PAIR_NODES, check_nodes
from qwviz.views.explorer.app import Explorer, explorer
from qwviz.views.explorer.matches import Matches
from qwviz.views.explorer.session import Session

# The other methods keep to their timeout. This one is a single eigendecomposition, and here it has no BLAS.
_PAIR_NODES = 40
_REMEDY = (
    f"For up to {PAIR_NODES}, run “qwviz match FILE FILE --method two-walkers” in a terminal, or open this "
    "screen under “qwviz serve”."
)


def _check_size(session: Session) -> None:
    if "two-walkers" in (session["method"], session["beside"]):
        nodes = max(len(graph["nodes"]) for graph in session["graphs"])
        check_nodes(nodes, _PAIR_NODES, "In a browser, the judge with two walkers", _REMEDY)


# It holds only caches, so all the explorers of a page can share it.
_explorer = Explorer(explorer().session, Matches(_check_size))
_explorer.spec()  # loads what NumPy and networkx load on first use


def answer(message: str) -> str:
    return json.dumps(_explorer.reply(json.loads(message)), allow_nan=False, separators=(",", ":"))
