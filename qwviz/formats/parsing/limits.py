"""The checks of the limits that several formats share."""

from qwviz.graphs.errors import LimitError
from qwviz.graphs.limits import DECLARED_NODES, FILE_GRAPHS, FILE_NESTING, PACKED_ITEMS, SHARED_ATTRIBUTES


def check_depth(depth: int, line: int | None = None) -> None:
    if depth > FILE_NESTING:
        subject = f"Line {line}: the file" if line else "The file"
        raise LimitError(f"{subject} nests more than {FILE_NESTING} levels deep. Export a flatter one.")


def check_graph_count(count: int) -> None:
    if count > FILE_GRAPHS:
        raise LimitError(f"A file may hold at most {FILE_GRAPHS:,} graphs, and this has more. Split it.")


def check_shared(count: int, line: int) -> None:
    if count > SHARED_ATTRIBUTES:
        raise LimitError(
            f"Line {line}: nodes or edges may share at most {SHARED_ATTRIBUTES} attributes. Remove some."
        )


class GroupBudget:
    """An edge between two groups of nodes multiplies, so a short text could stand for any number of edges."""

    def __init__(self, text: str) -> None:
        self.left = min(PACKED_ITEMS, DECLARED_NODES + len(text))

    def spend(self, count: int, line: int) -> None:
        self.left -= count
        if self.left < 0:
            raise LimitError(
                f"Line {line}: groups of nodes multiply into too many edges. Use a smaller graph."
            )
