"""The two papers' algorithms as they are written, for reading and for trying out piece by piece.

``course.source(algorithms.mark)`` lists one. ``match(G, H, "isomarking", literal=True)`` runs them.
"""

from qwviz.matching.methods.isomarking import isomarking, judge_marked, mark
from qwviz.matching.methods.mapeff import echoes, mapeff, node_map, node_map_tied, tie
from qwviz.matching.methods.qiang1 import judge, signature, walk_for

__all__ = [
    "echoes",
    "isomarking",
    "judge",
    "judge_marked",
    "mapeff",
    "mark",
    "node_map",
    "node_map_tied",
    "signature",
    "tie",
    "walk_for",
]
