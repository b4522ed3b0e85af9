"""Size limits. Each is checked before anything is allocated."""

from qwviz.graphs.errors import LimitError

FILE_BYTES = 20_000_000
FILE_GRAPHS = 100_000
FILE_NESTING = 100
HEADED_GRAPHS = 100
# A few bytes can stand for much: a node count, a packed graph6 line, a default that every node inherits.
DECLARED_NODES = 100_000
PACKED_ITEMS = 2_000_000
SHARED_ATTRIBUTES = 100
WALK_NODES = 100_000
WALK_BYTES = 1_000_000_000
EXACT_NODES = 2_000
PAPER_NODES = 200
INDICATOR_NODES = 60
PAIR_NODES = 60
DRAWING_NODES = 500


def check_nodes(count: int, limit: int, work: str, remedy: str = "Use a smaller graph.") -> None:
    """Refuse `count` nodes if `work` (such as "A walk") takes at most `limit`."""
    if count > limit:
        raise LimitError(f"{work} takes at most {limit:,} nodes, and this graph has {count:,}. {remedy}")
