"""Where the server listens, and the link that reaches it."""

import errno
import ipaddress
import socket

import psutil
from tornado.netutil import bind_sockets

from qwviz.graphs.errors import InputError

PORTS_TO_TRY = 50
_FIRST_UNPRIVILEGED = 1024
_EVERYWHERE = ("", "0.0.0.0", "::")


def is_loopback(host: str) -> bool:
    """Say whether only this machine can reach a server on ``host``."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def listen(host: str, port: int) -> list[socket.socket]:
    """Listen on ``port``, or on the next free one. Port 0 leaves the choice to the system."""
    if not 0 <= port <= 65535:
        raise InputError(f"There is no port {port}. Choose one from 1024 to 65535 with --port.")
    busy = 0
    for candidate in range(port, 65536):
        try:
            return bind_sockets(candidate, host)
        except PermissionError:
            # Windows reserves ports by the hundred, so these do not count as tries.
            if candidate < _FIRST_UNPRIVILEGED or candidate == 65535:
                raise InputError(f"You may not use port {port}. Choose another with --port.") from None
        except (OSError, UnicodeError) as error:
            if getattr(error, "errno", None) != errno.EADDRINUSE:
                raise InputError(
                    f"Cannot listen on {host!r} ({error}). Give --host an address of this machine, "
                    "or 0.0.0.0 for all of them."
                ) from None
            if (busy := busy + 1) == PORTS_TO_TRY:
                break
    raise InputError(f"Ports {port} to {candidate} are all busy. Choose another with --port.")


def links(host: str, port: int, token: str) -> list[str]:
    """Return the links that reach the server. The first works on this machine."""
    names = ["localhost", *_own_addresses()] if host in _EVERYWHERE else [host]
    query = f"?token={token}" if token else ""
    return [f"http://{f'[{name}]' if ':' in name else name}:{port}/{query}" for name in names]


def _own_addresses() -> list[str]:
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        address.address
        for name, addresses in psutil.net_if_addrs().items()
        for address in addresses
        if name in up and address.family == socket.AF_INET and not is_loopback(address.address)
    ]
    return found or [socket.gethostname()]
