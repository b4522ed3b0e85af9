"""What a widget must know of the service that it runs on: Binder, JupyterHub or stock Voilà."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from IPython.display import Javascript, display

from qwviz.hosting.server.lessons import DASHBOARD


def describe_service() -> dict[str, Any]:
    """For ``js/jupyter/place.js``. Services name themselves in the environment, and no secret is taken."""
    setting = os.environ.get
    # The persistent request names a commit, whose image is built already.
    host, request = (
        setting("BINDER_LAUNCH_HOST"),
        setting("BINDER_PERSISTENT_REQUEST") or setting("BINDER_REQUEST"),
    )
    hub = setting("JUPYTERHUB_BASE_URL")
    return {
        "binder": host and request and f"{host.rstrip('/')}/{request.lstrip('/')}",
        "hub": hub and f"{setting('JUPYTERHUB_HOST', '')}{hub.rstrip('/')}/hub/user-redirect/",
        # A kernel starts in its notebook's folder.
        "has_dashboard": Path(DASHBOARD).is_file(),
    }


@cache
def mend_stock_voila() -> None:
    """Once for a page, which has a kernel of its own."""
    if os.environ.get("SERVER_SOFTWARE", "").startswith("voila/"):
        display(Javascript(Path(__file__).with_name("stock_voila.js").read_text(encoding="utf-8")))
