"""Write a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from qwviz.graphs.errors import InputError


def destination(path: str | os.PathLike[str]) -> Path:
    """`path`, once it is known to be writable. Ask before any long work."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {type(path).__name__}. Pass a string or a Path.")
    if "\0" in str(path):  # Windows would not object until the file is renamed
        raise _refusal(path, "its name holds a null character")
    try:
        target = Path(path).expanduser()
        real = target.resolve()
        if target.is_dir():
            raise _refusal(path, "it is a folder")
        if not real.parent.is_dir():
            raise _refusal(path, "its folder does not exist")
        if not os.access(target if target.exists() else real.parent, os.W_OK):
            raise _refusal(path, "permission denied")
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise _refusal(path, getattr(error, "strerror", None) or error) from None
    return target


def write_whole(path: str | os.PathLike[str], pieces: Iterable[bytes]) -> None:
    """Write beside `path` and then rename, so a failure leaves whatever was there."""
    target = destination(path)
    real = target.resolve()  # a link stays a link
    temporary = real.with_name(f".qwviz-{secrets.token_hex(6)}")
    try:
        if target.exists() and not target.is_file():  # a pipe or a device must not be replaced
            with target.open("wb") as file:
                file.writelines(pieces)
            return
        with temporary.open("xb") as file:
            file.writelines(pieces)
        if real.exists():
            shutil.copymode(real, temporary)
        temporary.replace(real)
    except OSError as error:
        raise _refusal(path, error.strerror or error) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def _refusal(path: str | os.PathLike[str], cause: object) -> InputError:
    return InputError(
        f"Cannot write {str(path)[:300]!r}: {cause}. Name a file in a folder that you can write to."
    )
