"""Open a copy of the lessons in JupyterLab."""

from pathlib import Path

from qwviz.hosting.server.address import listen
from qwviz.hosting.server.lessons import find_lessons

# Otherwise JupyterLab would ask the internet for news, updates and extensions.
OFFLINE = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]


def open_lab(folder: Path, port: int, *, browser: bool) -> None:
    """On the first free port from `port`. It returns when JupyterLab is shut down."""
    from jupyterlab.labapp import LabApp  # importing it runs yarn

    with listen("127.0.0.1", port)[0] as free:
        port = free.getsockname()[1]

    first = "".join(f"/tree/{lesson.path.name}" for lesson in find_lessons()[:1])
    LabApp.launch_instance(
        [
            f"--ServerApp.root_dir={folder}",
            f"--ServerApp.port={port}",
            f"--LabApp.default_url=/lab{first}",
            # Containers and WSL often have no other user.
            "--allow-root",
            *OFFLINE,
            *([] if browser else ["--no-browser"]),
        ]
    )
