"""The event loop that a server runs in, and the signals that end it."""

import asyncio
import logging
import mimetypes
import signal
from collections.abc import Awaitable, Callable


def run_until_stopped(work: Callable[[asyncio.Event], Awaitable[None]]) -> None:
    """`work` gets an event that is set when it should clean up and return."""

    async def run() -> None:
        await work(_stop_on_signals())

    # Windows' registry often calls these text/plain, and browsers then refuse them.
    for kind, extension in [("text/javascript", ".js"), ("text/css", ".css"), ("image/svg+xml", ".svg")]:
        mimetypes.add_type(kind, extension)
    # Tornado warns of every missing file and closed socket, which is nothing a teacher can act on.
    logging.getLogger("tornado").setLevel(logging.ERROR)
    # Windows' usual loop cannot watch ZeroMQ's sockets.
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(run())


def _stop_on_signals() -> asyncio.Event:
    stop, loop = asyncio.Event(), asyncio.get_running_loop()
    # SIGHUP is a closed terminal, and SIGBREAK is Windows' Ctrl-Break. Each system has only one of them.
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        number = getattr(signal, name, None)
        if number and (name != "SIGHUP" or signal.getsignal(number) != signal.SIG_IGN):  # nohup
            signal.signal(number, lambda *_: loop.call_soon_threadsafe(stop.set))
    return stop
