"""A stock Jupyter server as Binder and JupyterHub start it: with a token, under /user/x/."""

import contextlib
import shutil
import socket
import sys
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from qwviz.hosting.lab import OFFLINE
from qwviz.hosting.server.lessons import lessons_folder
from tests.hosting.client import Client
from tests.hosting.servers import Server, running

TOKEN = "never-to-be-shared"
DASHBOARD = "voila/render/notebooks/explorer.ipynb"
# A stand-in for the service. Nothing is ever asked of this address.
BINDER = "http://localhost/binder/"
ON_A_HUB = {"JUPYTERHUB_BASE_URL": "/"}
ON_BINDER = ON_A_HUB | {
    "BINDER_LAUNCH_HOST": BINDER,
    "BINDER_REQUEST": "v2/gh/owner/qwviz/HEAD",
    "BINDER_PERSISTENT_REQUEST": "v2/gh/owner/qwviz/cdef61f",
}
# Voilà's own page asks for these, and works without them.
CDNS = ("cdn.jsdelivr.net", "cdnjs.cloudflare.com")


@dataclass
class Stock:
    server: Server
    root: Path
    url: str  # ends in /user/x/

    def link(self, path):
        return f"{self.url}{path}?token={TOKEN}"

    def launch(self, binder_link):
        """Where BinderHub sends a reader of that link, once this server is up for them."""
        assert binder_link.startswith(BINDER + ON_BINDER["BINDER_PERSISTENT_REQUEST"] + "?")
        (page,) = parse_qs(urlsplit(binder_link).query)["urlpath"]
        path, mark, fragment = page.partition("#")
        return self.link(path) + mark + fragment

    def api(self, path, method="GET"):
        with Client(self.url) as client:
            answer = client.request(method, self.link(f"api/{path}"), timeout=60)
        answer.raise_for_status()
        return answer.json() if answer.content else None

    def kernels(self):
        """Their ids, from their connection files: /api/kernels answers 500 at the moment that one starts."""
        return {file.stem.removeprefix("kernel-") for file in self.server.runtime.glob("kernel-*.json")}


@contextlib.contextmanager
def stock_server(root, *options, env=None, command=(sys.executable, "-m", "jupyterlab")):
    """Its lessons are in notebooks/, and are not trusted, as in a fresh clone."""
    if not (root / "notebooks").exists():
        shutil.copytree(lessons_folder(), root / "notebooks")
    # Older servers, given port 0, do not say which one they took.
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = [
        *("--port", port),
        "--allow-root",
        "--ServerApp.base_url=/user/x/",
        f"--IdentityProvider.token={TOKEN}",
        *OFFLINE,
        "--LabApp.expose_app_in_browser=True",
    ]
    with running(*settings, *options, command=command, cwd=root, env=env) as server:
        yield Stock(server, root, f"http://{urlsplit(server.url).netloc}/user/x/")
