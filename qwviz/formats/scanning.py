"""`counted`, where `qwviz info` imports it from."""

from qwviz.wording import counted

__all__ = ["counted"]
