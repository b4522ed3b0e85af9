"""Node and edge attributes, turned into small integers that both graphs share."""

import math
from collections.abc import Hashable, Mapping, Sequence, Set
from dataclasses import dataclass
from numbers import Real
from typing import Any, Self

import networkx as nx
import numpy as np

from qwviz.graphs.errors import InputError
from qwviz.matching.problem import Labels

_NAN = ("not a number", object())
_REQUIRED = object()


@dataclass(frozen=True)
class Attribute:
    """One that a mapping must keep. `usual` is its value where a node or an edge does not give one."""

    name: Hashable
    usual: Any = _REQUIRED

    def of(self, data: Mapping[Any, Any]) -> Any:
        return data[self.name] if self.usual is _REQUIRED else data.get(self.name, self.usual)


CHARGE = Attribute("charge", 0)  # files give it only on the atoms that have one
LabelNames = Hashable | list[Any]


class _Values(tuple[Any, ...]):
    """The label that several attributes make. It is shown without those that have their usual value."""

    shown: str

    @classmethod
    def of(cls, data: Mapping[Any, Any], attributes: Sequence[Attribute]) -> Self:
        values = cls(attribute.of(data) for attribute in attributes)
        unusual = [
            v for v, attribute in zip(values, attributes, strict=True) if label_key(v) != attribute.usual
        ]
        values.shown = ", ".join(map(str, unusual or values[:1]))
        return values

    def __str__(self) -> str:
        return self.shown


def attributes_named(names: LabelNames, kind: str) -> list[Attribute]:
    """What `node_label` or `edge_label` asks for: nothing, one attribute or a list of them."""
    if names is None:
        return []
    found = []
    for name in names if isinstance(names, list) else [names]:
        if not isinstance(name, Hashable) or callable(name):
            raise InputError(
                f"{kind}_label is an attribute's name, such as 'colour', or a list of names, not {name!r}."
            )
        attribute = CHARGE if (kind, name) == ("node", CHARGE.name) else name
        found.append(attribute if isinstance(attribute, Attribute) else Attribute(name))
    return found


def read_labels(G: nx.Graph, H: nx.Graph, node_label: LabelNames, edge_label: LabelNames) -> Labels | None:
    """Labels are equal when Python says so, except that NaN equals NaN. Their integers keep their order."""
    on_nodes, on_edges = attributes_named(node_label, "node"), attributes_named(edge_label, "edge")
    if not on_nodes and not on_edges:
        return None
    nodes, node_values = _number([G.nodes(data=True), H.nodes(data=True)], on_nodes, "node")
    edges, edge_values = _number([G.edges(data=True), H.edges(data=True)], on_edges, "edge")
    return Labels(nodes, edges, node_values, edge_values)


def _number(
    views: Sequence[Any], attributes: Sequence[Attribute], kind: str
) -> tuple[tuple[list[int], list[int]], list[Any]]:
    if not attributes:
        return ([0] * len(views[0]), [0] * len(views[1])), []
    values: dict[Hashable, Any] = {}
    keys: tuple[list[Hashable], list[Hashable]] = ([], [])
    for side, view in enumerate(views):
        for *ends, data in view:
            try:
                value = attributes[0].of(data) if len(attributes) == 1 else _Values.of(data, attributes)
                values.setdefault(key := label_key(value), value)
            except (KeyError, TypeError):
                owner = f"The {kind} {'–'.join(map(repr, ends))} of {'GH'[side]}"
                raise _unusable(owner, kind, attributes, data) from None
            keys[side].append(key)
    ordered = sorted(values, key=lambda key: _rank(key, values[key]))
    number = {key: i for i, key in enumerate(ordered)}
    return ([number[key] for key in keys[0]], [number[key] for key in keys[1]]), [values[k] for k in ordered]


def _unusable(owner: str, kind: str, attributes: Sequence[Attribute], data: Mapping[Any, Any]) -> InputError:
    for attribute in attributes:
        try:
            hash(label_key(value := attribute.of(data)))
        except KeyError:
            break
        except TypeError:
            return InputError(
                f"{owner} has a {type(value).__name__} as its {attribute.name!r}, which cannot be compared. "
                "Use text or a number."
            )
    has = f" (it has {', '.join(map(repr, list(data)[:5]))})" if data else ""
    return InputError(
        f"{owner} has no attribute {attribute.name!r}{has}. Give every {kind} one, or leave out {kind}_label."
    )


def label_key(value: Any) -> Hashable:
    """A hashable stand-in, so that lists, sets, dicts and arrays are compared by their contents."""
    if isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return _NAN if math.isnan(value) else value
    if isinstance(value, np.ndarray):
        return label_key(value.tolist())
    if isinstance(value, tuple | list):
        return (list if isinstance(value, list) else tuple, *map(label_key, value))
    if isinstance(value, Set):
        return frozenset(map(label_key, value))
    if isinstance(value, Mapping):
        return (dict, frozenset((label_key(k), label_key(v)) for k, v in value.items()))
    return _NAN if (value != value) is True or (value != value) is np.True_ else value


def _rank(key: Hashable, value: Any) -> tuple[int, Any]:
    """Numbers, then text, then the rest: Python will not order a mixture itself."""
    if isinstance(key, Real):
        return 0, key
    return (1, key) if isinstance(key, str) else (2, repr(value))
