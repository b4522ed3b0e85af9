"""The weights of a graph's edges, which only the continuous walk can use."""

from collections.abc import Hashable
from numbers import Number

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.errors import InputError
from qwviz.walks.arguments import real


def read_weights(G: nx.Graph, name: str) -> NDArray[np.float64]:
    edges = list(G.edges(data=True))
    if edges and not (isinstance(name, Hashable) and any(name in data for *_, data in edges)):
        raise InputError(f"No edge has the attribute {name!r}. Name one that they have, or leave weight out.")
    return np.array([real(data.get(name, 1), f"The weight of edge {(a, b)!r}") for a, b, data in edges])


def is_weighted(G: nx.Graph, name: str = "weight") -> bool:
    """Whether a walk that used this attribute would differ from one that does not."""
    return any(isinstance(weight, Number) and weight != 1 for *_, weight in G.edges(data=name, default=1))
