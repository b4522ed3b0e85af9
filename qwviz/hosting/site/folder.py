"""Write files into a folder that may hold someone's own, and touch only what is ours."""

import hashlib
import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from qwviz.graphs.errors import InputError

LEDGER = ".qwviz-site.json"


class Folder:
    """A file is ours if the ledger lists its checksum: we wrote it, and nobody has changed it since.

    Other `contents` than a site need a `ledger` of their own, so that both can share a folder.
    """

    def __init__(self, root: Path, *, contents: str = "site", ledger: str = LEDGER) -> None:
        self.root, self._contents, self._ledger_name = root, contents, ledger
        with self._explained():
            root.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=root).close()
            self._ledger = self._read_ledger()

    def check_free(self, names: Iterable[str]) -> None:
        with self._explained():
            taken = [name for name in names if os.path.lexists(self.root / name) and not self._is_ours(name)]
        if taken:
            more = f" and {len(taken) - 1} more files" if len(taken) > 1 else ""
            raise InputError(
                f"The {self._contents} would replace {self.root / taken[0]}{more}, which qwviz did not write "
                "or you have changed. Move what is in the way, or name another folder. Nothing was changed."
            )

    def is_whole(self) -> bool:
        """Whether it holds its contents, with every file as it was written."""
        with self._explained():
            return bool(self._ledger) and all(map(self._is_ours, self._ledger))

    def write(self, files: Mapping[str, bytes]) -> None:
        """Write `files`, and remove those of ours that are not among them."""
        self.check_free(files)
        sums = {name: [_checksum(content)] for name, content in files.items()}
        with self._explained():
            for name in files:
                (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            # Until the end the ledger lists both versions, so a run that is cut short can be repeated.
            both = {name: self._ledger.get(name, []) + sums.get(name, []) for name in {*self._ledger, *sums}}
            self._write_ledger(both)
            for name, content in files.items():
                self._replace(name, content)
            for name in both.keys() - sums.keys():
                if self._is_ours(name):
                    (self.root / name).unlink()
            self._write_ledger(sums)

    def _is_ours(self, name: str) -> bool:
        path = self.root / name
        if path.is_symlink() or not path.is_file() or not path.resolve().is_relative_to(self.root.resolve()):
            return False
        return _checksum(path.read_bytes()) in self._ledger.get(name, ())

    def _read_ledger(self) -> dict[str, list[str]]:
        path = self.root / self._ledger_name
        if not os.path.lexists(path):
            return {}
        try:
            return {name: list(sums) for name, sums in json.loads(path.read_bytes())["files"].items()}
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(
                f"{path} should list the files that qwviz wrote, but it is damaged. Name another folder."
            ) from None

    def _write_ledger(self, sums: dict[str, list[str]]) -> None:
        self._replace(
            self._ledger_name, json.dumps({"version": 1, "files": sums}, indent=1, sort_keys=True).encode()
        )
        self._ledger = sums

    def _replace(self, name: str, content: bytes) -> None:
        """All at once, so that no half-written file is ever left under a name of ours."""
        with tempfile.TemporaryDirectory(dir=self.root, prefix=".qwviz-") as scratch:
            temporary = Path(scratch, "temporary")
            temporary.write_bytes(content)
            temporary.replace(self.root / name)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                f"Cannot write the {self._contents} to {self.root}: {error.strerror} ({error.filename}). "
                "Name a folder that you can write to."
            ) from None


def _checksum(content: bytes) -> str:
    # Git may change the line ends of files that are kept in a repository.
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
