"""Compile, once, what every reader's Python would compile as it starts, which is half of its starting time.

Only Pyodide's own Python can write its bytecode. So `precompiled` runs ``bytecode.js`` in Node.js, and that
calls `write_loaded` in Pyodide.
"""

import py_compile
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path, PurePosixPath


def precompiled(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Bytecode, by the path that its source has in the archives among `files`. Empty if Node.js fails."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, content in files.items():
            (folder / name).write_bytes(content)
        script = shutil.copyfile(Path(__file__).with_suffix(".js"), folder / "bytecode.mjs")
        try:
            subprocess.run(["node", script], cwd=folder, capture_output=True, check=True, timeout=600)
        except (OSError, subprocess.SubprocessError):
            print(
                "The site will start half as fast, because no Node.js here could run Pyodide to prepare it."
            )
            return {}
        compiled = folder / "compiled"
        return {path.relative_to(compiled).as_posix(): path.read_bytes() for path in compiled.rglob("*.py")}


def write_loaded(folder: str) -> None:
    """Compile each module that has been imported, into `folder`."""
    for module in list(sys.modules.values()):
        path = PurePosixPath(getattr(getattr(module, "__spec__", None), "origin", None) or "")
        root = next((parent for parent in path.parents if str(parent) in sys.path), None)
        if root is None or path.suffix != ".py":
            continue
        name = str(path.relative_to(root))
        source = zipfile.Path(root, name) if root.suffix == ".zip" else Path(path)
        Path("source.py").write_bytes(source.read_bytes())
        # The libraries' docstrings are a megabyte that no reader can see.
        optimize = 0 if name.startswith("qwviz/") else 2
        undated = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile("source.py", f"{folder}/{name}", name, True, optimize, undated)
