"""The system's limit on open files, which counts sockets too. Past it, ZeroMQ aborts the whole server."""

import sys
from contextlib import suppress

from tornado.httputil import HTTPHeaders
from tornado.web import OutputTransform

from qwviz.graphs.errors import InputError

# A browser's seven connections, and the kernel's sockets. Off Linux, each of those takes one file more.
FILES_FOR_A_PAGE = 20 if sys.platform == "linux" else 30
# For the server itself, its spare kernels, and visitors who wait.
_RESERVE = 70
_GENEROUS = 10_240  # the most that every macOS allows


class HangUp(OutputTransform):
    """Ask browsers to keep no connection. Each would keep six, even while it waits for room."""

    def transform_first_chunk(
        self, status_code: int, headers: HTTPHeaders, chunk: bytes, finishing: bool
    ) -> tuple[int, HTTPHeaders, bytes]:
        headers.setdefault("Connection", "close")  # a websocket's says "Upgrade" already
        return status_code, headers, chunk


def make_room(pages: int) -> int:
    """Raise the limit as far as `pages` need and the system allows. Return how many of them then fit."""
    limit = _raise_limit(max(_GENEROUS, _RESERVE + pages * FILES_FOR_A_PAGE))
    if limit < _RESERVE + FILES_FOR_A_PAGE:
        raise InputError(
            f"This system allows {limit} open files, and one page needs {_RESERVE + FILES_FOR_A_PAGE}. "
            "Raise the limit with 'ulimit -n'."
        )
    return min(pages, (limit - _RESERVE) // FILES_FOR_A_PAGE)


def _raise_limit(wanted: int) -> int:
    if sys.platform == "win32":
        return wanted
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return wanted
    if hard != resource.RLIM_INFINITY:
        wanted = min(wanted, hard)
    # macOS calls its hard limit infinite, and yet refuses a high one.
    while wanted > soft:
        with suppress(ValueError, OSError, OverflowError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
            return wanted
        wanted //= 2
    return soft
