"""Put the server together from Voilà's parts, run it, and stop it cleanly."""

import asyncio
import logging
import socket
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import zmq
from tornado import web
from tornado.httpserver import HTTPServer
from traitlets.config import Config
from voila.app import Voila
from voila.configuration import VoilaConfiguration
from voila.utils import get_page_config

from qwviz.hosting.server import frontend, pages, process
from qwviz.hosting.server.kernels import Kernels
from qwviz.hosting.server.lessons import DASHBOARD, GLOSSARY
from qwviz.hosting.server.open_files import HangUp
from qwviz.hosting.server.visit import OwnPython

# Of Voilà's routes, only what widgets need. The others list, read and run the files of the server.
_VOILA_ROUTES = ("/api/kernels/", "/voila/static/", "/voila/api/themes/", "/voila/labextensions/")


def serve(
    sockets: list[socket.socket],
    folder: Path,
    *,
    token: str,
    class_link: str,
    local: bool,
    max_visitors: int,
    short_of_files: bool,
    on_ready: Callable[[], None],
) -> None:
    """Serve the notebooks of ``folder`` until Ctrl-C or SIGTERM, and leave no kernel and no file behind.

    A ``local`` server answers only to this machine's own names, so that no web site can pose as it.
    """

    async def run(scratch: Path, stop: asyncio.Event) -> None:
        voila = _configure_voila(scratch, token)
        settings = voila.init_settings()
        # Its usual 1,023 sockets would be used up by about a hundred pages.
        context = voila.kernel_manager.context
        context.set(zmq.MAX_SOCKETS, context.get(zmq.SOCKET_LIMIT))
        kernels = Kernels(voila.kernel_manager, folder / DASHBOARD, scratch, max_visitors)
        settings.update(
            kernels=kernels,
            lessons_folder=folder,
            has_glossary=(folder / GLOSSARY).is_file(),
            class_link=class_link,
            short_of_files=short_of_files,
            page_config=get_page_config("/", settings, voila.log, voila.voila_configuration),
            allow_unauthenticated_access=False,
            allow_remote_access=not local,
            # A class shares one Wi-Fi, and the scripts shrink to a third.
            compress_response=not local,
            log_function=lambda handler: None,
        )
        application = web.Application(_routes(voila, scratch), **settings)
        if short_of_files:
            application.add_transform(HangUp)
        server = HTTPServer(application)

        async def work() -> None:
            await kernels.warm()
            server.add_sockets(sockets)
            on_ready()
            await kernels.tend()

        working = asyncio.create_task(work())
        working.add_done_callback(lambda _: stop.set())
        await stop.wait()
        server.stop()
        working.cancel()
        await kernels.close()
        if working.done() and not working.cancelled():
            working.result()

    with tempfile.TemporaryDirectory(prefix="qwviz-", ignore_cleanup_errors=True) as scratch:
        process.run_until_stopped(partial(run, Path(scratch)))


def _configure_voila(scratch: Path, token: str) -> Voila:
    # Voila.initialize is left out: it would obey any Voilà settings that this machine or folder holds.
    config = Config()
    config.VoilaConfiguration.kernel_spec_manager_class = OwnPython
    config.VoilaConfiguration.extension_allowlist = frontend.EXTENSIONS
    # A restarted kernel would have none of its page's widgets. The page reopens instead.
    config.KernelManager.autorestart = False
    voila = Voila(config=config, log_level=logging.ERROR, token=token)
    voila.root_dir = voila.connection_dir = str(scratch)
    voila.voila_configuration = VoilaConfiguration(parent=voila)
    voila.setup_template_dirs()
    return voila


def _routes(voila: Voila, scratch: Path) -> list[Any]:
    (scratch / "voila.js").write_bytes(frontend.join_chunks(voila.static_paths))
    return [
        (r"/", pages.Dashboard),
        (r"/lessons/?", pages.LessonList),
        (r"/lessons/explorer\.ipynb", web.RedirectHandler, {"url": "/", "permanent": False}),
        (r"/lessons/glossary\.ipynb", pages.Glossary),
        (r"/lessons/([^/]+\.ipynb)", pages.LessonPage),
        (r"/qwviz/(voila\.js)", pages.OwnFile, {"path": scratch}),
        (r"/qwviz/static/(.*)", pages.OwnFile, {"path": Path(__file__).with_name("static")}),
        (r"/(?:qwviz/kernels|voila/api/shutdown)/([\w-]+)", pages.KernelStatus),
        *(route for route in voila.init_handlers() if route[0].startswith(_VOILA_ROUTES)),
        (r".*", pages.Page),
    ]
