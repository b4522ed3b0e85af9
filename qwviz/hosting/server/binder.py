"""Turn the address of a repository into Binder's links."""

import re
import subprocess
from itertools import takewhile
from urllib.parse import quote, unquote, urlsplit

from qwviz.graphs.errors import InputError

SERVICE = "https://mybinder.org"
_FOLDERS = {".ci", ".github", "benchmarks", "binder", "docs", "notebooks", "qwviz", "tests", "tools"}
_REMEDY = "Name a public repository, as in 'qwviz binder-link https://github.com/OWNER/qwviz'."


def git_remote() -> str:
    """Return the URL of this folder's ``origin``, or of its first remote if it has no such one."""
    remotes = _git("remote").split()
    if not remotes:
        raise InputError(f"This folder has no git remote. {_REMEDY}")
    return _git("remote", "get-url", "origin" if "origin" in remotes else remotes[0])


def launch_url(repository: str, ref: str | None = None) -> str:
    """Return the link that launches ``repository``. A password in its address is never passed on."""
    scheme, host, path = _split(repository.strip())
    # The address of a branch's or a folder's page, as copied from the browser.
    if page := re.fullmatch(r"([^/]+/.+?)(?:/-)?/tree/(.+)", path):
        path, ref = page[1], ref or _branch(unquote(page[2]))
    path = path.partition("/-/")[0]  # any other page of GitLab's
    name = path.removesuffix(".git")
    if host in ("github.com", "www.github.com"):
        if name.count("/") < 1:
            raise InputError(f"That address names an owner but no repository. {_REMEDY}")
        spec = "gh/" + quote("/".join(name.split("/")[:2]))
    elif host == "gitlab.com":
        spec = "gl/" + quote(name, safe="")
    else:
        spec = "git/" + quote(f"{scheme}://{host}/{path}", safe="")
    return f"{SERVICE}/v2/{spec}/{quote(ref or 'HEAD', safe='')}"


def opening(launch: str, page: str) -> str:
    return f"{launch}?urlpath={quote(page, safe='')}"


def _branch(page: str) -> str:
    """The branch in "main/notebooks" or "term/2/docs". The address does not say where its name ends."""
    first, *rest = page.split("/")
    if re.fullmatch(r"main|master|HEAD|[0-9a-f]{7,40}", first):
        return first
    return "/".join([first, *takewhile(lambda part: part not in _FOLDERS, rest)])


def _split(repository: str) -> tuple[str, str, str]:
    """Return the scheme, host and path at which the public can clone ``repository``."""
    if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9-]*/[\w.-]+", repository):
        repository = f"https://github.com/{repository}"
    elif "://" not in repository:
        # git@host:owner/name, or host/owner/name
        repository = "ssh://" + re.sub(r"^([^/:]+):", r"\1/", repository)
    try:
        parts = urlsplit(repository)
        host, port, path = parts.hostname or "", parts.port, parts.path.strip("/")
    except ValueError:
        host = path = ""
    if not (re.fullmatch(r"[\w-]+(\.[\w-]+)+", host) and path):
        raise InputError(f"Binder cannot reach that repository: it is not at a web address. {_REMEDY}")
    if parts.scheme in ("http", "https"):
        return parts.scheme, f"{host}:{port}" if port else host, path
    return "https", host, path


def _git(*arguments: str) -> str:
    try:
        done = subprocess.run(["git", *arguments], capture_output=True, encoding="utf-8", errors="replace")
    except OSError:
        raise InputError(f"git is not installed, so the remote is not known. {_REMEDY}") from None
    return done.stdout.strip()
