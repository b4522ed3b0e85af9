"""Tables with named columns, in each orient of pandas's to_json and to_dict: of edges, or a matrix."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from qwviz.formats.nested import arrays, neighbours
from qwviz.formats.nested.links import (
    Context,
    Found,
    end_keys,
    from_links,
    is_sequence,
    node_name,
    number,
    read_links,
)
from qwviz.formats.parsing.brackets import frozen
from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import show
from qwviz.formats.tables.column_names import end_columns, is_edge_flag, is_vague
from qwviz.graphs.errors import InputError

_SPLIT = {"columns", "data", "index", "index_names", "column_names"}


class Frame(NamedTuple):
    columns: Sequence[Any]
    rows: Sequence[Sequence[Any]]
    labels: Sequence[Any] | None = None  # of the rows

    def transposed(self) -> "Frame":
        assert self.labels is not None
        return Frame(self.labels, [list(row) for row in zip(*self.rows, strict=True)], self.columns)


def find(data: dict[Any, Any], context: Context) -> Found | None:
    """None if the object is no table."""
    values = list(data.values())
    if {"columns", "data"} <= data.keys() <= _SPLIT and all(map(is_sequence, values)):
        return _read(_split(data), context)
    if isinstance(data.get("schema"), dict) and isinstance(data.get("data"), list):
        return _read(_with_schema(data["schema"], data["data"]), context)
    if values and not any(values) and (_names_ends(list(data)) or arrays.are_headings(list(data))):
        return _read(Frame(list(data), []), context)
    if values and all(isinstance(each, dict) and each and each.keys() == values[0].keys() for each in values):
        return _from_objects(data, context)
    if values and all(is_sequence(each) and len(each) == len(values[0]) for each in values):
        return _from_lists(data, context)
    return None


def from_records(records: Sequence[dict[Any, Any]], context: Context) -> Found:
    columns = list(records[0])
    if any(record.keys() != records[0].keys() for record in records) or _names_ends(columns):
        return _edges(records, context)
    return _read(Frame(columns, [[record[key] for key in columns] for record in records]), context)


def _split(data: dict[str, Any]) -> Frame:
    rows, labels = data["data"], data.get("index")
    even = all(is_sequence(row) and len(row) == len(data["columns"]) for row in rows)
    if not even or (labels is not None and len(labels) != len(rows)):
        raise InputError(
            '"data" must hold a row for each label, and a value for each column. Export it again.'
        )
    return Frame(data["columns"], rows, labels)


def _with_schema(schema: dict[Any, Any], records: list[Any]) -> Frame:
    if not all(isinstance(record, dict) and record.keys() == records[0].keys() for record in records):
        raise InputError('"data" must hold an object with the same keys for each row. Export it again.')
    columns = list(records[0]) if records else []
    keys = [key for key in columns if is_sequence(schema.get("primaryKey")) and key in schema["primaryKey"]]
    labels = [record[keys[0]] for record in records] if len(keys) == 1 and not _names_ends(columns) else None
    columns = [key for key in columns if key not in keys or (labels is None and key != "index")]
    return Frame(columns, [[record[key] for key in columns] for record in records], labels)


def _from_objects(data: dict[Any, Any], context: Context) -> Found | None:
    """The outer keys are the columns, as pandas has it by default, unless the inner ones clearly are."""
    inner = list(next(iter(data.values())))
    frame = Frame(list(data), [[column[label] for column in data.values()] for label in inner], inner)
    if any(isinstance(value, dict) for row in frame.rows for value in row):
        return None
    if _spelt(inner) == _spelt(frame.columns) and arrays.is_numeric(frame.rows):
        found = _read(frame, context)
        if found.key == "matrix" and any(found.graph.arrows):
            context.notes.append(
                "The outer keys were read as columns, as pandas writes them: arrows end there."
            )
        return found
    if _is_counted(inner) and _is_counted(frame.columns):
        return _read(_upright(frame), context)
    # Otherwise it may as well join each outer key to each inner one, with weights.
    for table in (frame, frame.transposed()):
        numbered = all(is_whole(str(label)) for label in table.labels or ())
        worded = len(table.columns) > 1 and all(
            type(key) is str and number(key) is None for key in table.columns
        )
        signs = [
            numbered,
            _names_ends(table.columns) or arrays.are_headings(table.columns),
            not arrays.is_numeric(table.rows),
        ]
        if worded and (sum(signs) > 1 or (len(table.rows) > 1 and _is_counted(table.labels or ()))):
            return _read(table, context)
    if min(len(data), len(inner)) > 1 and arrays.is_numeric(frame.rows) and not all(map(all, frame.rows)):
        entries = {key: {label: value for label, value in data[key].items() if value} for key in data}
        absent: dict[Any, Any] = {label: {} for label in inner if str(label) not in _spelt(frame.columns)}
        return Found("json", neighbours.read(entries | absent, context))
    return None


def _upright(frame: Frame) -> Frame:
    """Of a table without any names and its transpose, the one that has the columns of an edge list."""
    tables = [table for table in (frame, frame.transposed()) if _has_ends_and_weights(table)]
    if len(tables) == 2 and len(frame.columns) > len(frame.rows):
        raise InputError(
            "This table could hold two edges with weights, or three without. Call the columns of the ends "
            "source and target."
        )
    return tables[0] if tables else frame


def _has_ends_and_weights(frame: Frame) -> bool:
    alike = len({type(end) for row in frame.rows for end in row[:2]}) == 1
    return len(frame.columns) in (2, 3) and alike and arrays.is_numeric([row[2:] for row in frame.rows])


def _from_lists(data: dict[Any, Any], context: Context) -> Found | None:
    """{"a": ["b"], "b": ["a"]} lists neighbours. A table needs a sign that it is one."""
    frame = Frame(list(data), [list(row) for row in zip(*data.values(), strict=True)])
    columns, rows, _ = frame
    used = {str(frozen(value)) for row in rows for value in row}
    listed = used <= _spelt(columns)
    if context.key == "adjlist" or not rows or (listed and neighbours.are_mutual(data)):
        return None
    foreign = used.isdisjoint(_spelt(columns))
    paired = end_keys(columns) and len(columns) <= 3 <= len(rows)
    if context.key != "csv" or (foreign and (_names_ends(columns) or arrays.are_headings(columns) or paired)):
        return _read(frame, context)
    repeats = any(len(set(map(str, each))) < len(each) for each in data.values())
    entries = [value for row in rows for value in row]
    if len(rows) == len(columns) and all(isinstance(value, int | float) for value in entries):
        fractional = any(type(value) is not int for value in entries)
        if repeats or fractional or (foreign and arrays.has_marks_of_matrix(rows)):
            return _read(frame, context)
    if repeats and len(columns) in (2, 3) and not listed and (len(rows) > 2 or _is_counted(columns)):
        raise InputError(
            f"{show(columns[0])} and {show(columns[1])} could be nodes with their neighbours, or columns of "
            f"edges. Either {choose('adjlist')} or {choose('edgelist')}."
        )
    return None


def _names_ends(columns: Sequence[Any]) -> bool:
    """In words that nodes seldom have, unlike u and v."""
    ends = end_columns(list(map(str, columns)))
    return ends is not None and not is_vague(str(columns[ends[0]]))


def _spelt(names: Sequence[Any]) -> set[str]:
    return {str(node_name(name, "A key")) for name in names}


def _is_counted(names: Sequence[Any]) -> bool:
    """Whether these are the labels that pandas gives where there are none."""
    return list(map(str, names)) == list(map(str, range(len(names))))


def _read(frame: Frame, context: Context) -> Found:
    columns, rows, labels = frame
    if not rows or not columns:
        raise InputError("This table has no rows. Add the edges, or export the table again.")
    if context.key in ("csv", "matrix") and _is_matrix(frame, context):
        if labels and _spelt(labels) == _spelt(columns):
            by_name = {str(node_name(label, "A key")): row for label, row in zip(labels, rows, strict=True)}
            rows = [by_name[str(node_name(column, "A key"))] for column in columns]
        return arrays.named_matrix(rows, columns, context)
    if end_keys(columns):
        return _edges([dict(zip(map(str, columns), row, strict=True)) for row in rows], context)
    if _is_counted(columns) and len(columns) in (2, 3):
        return _edges(rows, context)
    if len(columns) > 3 and arrays.is_numeric(rows):
        raise InputError(
            "This table is not square with the same names on both sides, as a matrix is. If it lists edges, "
            "call the columns of the ends source and target."
        )
    return arrays.as_table([columns, *rows], Context(context.notes, "edgelist-header"))


def _is_matrix(frame: Frame, context: Context) -> bool:
    columns, rows, labels = frame
    if len(rows) != len(columns) or not arrays.is_numeric(rows):
        return False
    if labels is not None and not _is_counted(labels):
        return _spelt(labels) == _spelt(columns)
    if context.key == "csv" and (_names_ends(columns) or arrays.are_headings(columns)):
        return False
    # Each column has its own type, so the ends of edges would be integers beside any weights.
    if context.key == "matrix" or isinstance(rows[0][0], float):
        return True
    if end_keys(columns):  # u and v, or v1 and v2, are also likely as nodes
        alike = len({str(column).rstrip("0123456789") for column in columns}) == 1
        return len(rows) > 2 and (alike or arrays.has_marks_of_matrix(rows))
    if arrays.is_surely_matrix(rows):
        return True
    raise arrays.too_close(len(rows))


def _edges(items: Sequence[Any], context: Context) -> Found:
    columns = list(items[0]) if isinstance(items[0], dict) else []
    for flag in filter(is_edge_flag, map(str, columns)):  # every pair, with 1 for an edge and 0 for none
        if {str(item.get(flag)) for item in items} in ({"0", "1"}, {"False", "True"}):
            rows = [[item.get(column) for column in columns] for item in items]
            return arrays.as_table([columns, *rows], Context(context.notes, "pairs"))
    return Found("json", from_links(read_links(items), context))
