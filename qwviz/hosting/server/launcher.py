"""Start a visitor's kernel without the parts that only someone typing code would use."""

import sys

if __name__ == "__main__":
    # None in sys.modules makes the import fail, and IPython does without: less memory, and a faster start.
    sys.modules.update(dict.fromkeys(["debugpy", "jedi"]))  # type: ignore[arg-type]
    from ipykernel.kernelapp import IPKernelApp

    IPKernelApp.launch_instance([*sys.argv[1:], "--HistoryManager.enabled=False", "--log-level=ERROR"])
