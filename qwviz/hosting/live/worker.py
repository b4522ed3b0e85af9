"""What runs in the reader's browser. ``js/live/worker.js`` passes each message to `answer`."""

import json

from qwviz.views.explorer.app import explorer

# It holds only caches, so all the explorers of a page can share it.
_explorer = explorer()
_explorer.spec()  # loads what NumPy and networkx load on first use


def answer(message: str) -> str:
    return json.dumps(_explorer.reply(json.loads(message)), allow_nan=False, separators=(",", ":"))
