"""Reads Python's values, as arrays and frames hold them, as Nigh's objects, attributes and options."""

import datetime
import decimal
import operator
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from nigh import _wire

_COLLECTIONS = (list, tuple, set, frozenset, np.ndarray)


def is_missing(value: object) -> bool:
    if isinstance(value, (float, np.floating, np.datetime64)):
        return bool(value != value)
    return value is None or value is pd.NA or value is pd.NaT


def as_text(value: object) -> str:
    """Spells a cell. pandas turns a column of whole numbers with a blank into floats, so 7.0 is spelt 7."""
    if isinstance(value, str):
        return value
    if isinstance(value, (float, np.floating)) and float(value).is_integer() and abs(float(value)) <= 2**53:
        return str(int(value))
    if isinstance(value, np.datetime64):
        value = pd.Timestamp(value)
    if isinstance(value, datetime.datetime) and value.tzinfo is None and value.time() == datetime.time():
        value = value.date()
    if isinstance(value, datetime.date):
        return value.isoformat()
    return value.decode() if isinstance(value, bytes) else str(value)


def text(value: object) -> bytes:
    if is_missing(value) or isinstance(value, (*_COLLECTIONS, dict)):
        raise ValueError(f"expected a text, found {value!r:.60}")
    return _wire.text(as_text(value))


def attribute(value: Any) -> bytes:
    if isinstance(value, (bool, np.bool_)):
        return _wire.truth(bool(value))
    if isinstance(value, (int, np.integer)):
        return _wire.whole(int(value))
    if isinstance(value, (float, np.floating, decimal.Decimal)):
        return _wire.number(float(value))
    if isinstance(value, _COLLECTIONS):
        return _wire.sequence([attribute(element) for element in value if not is_missing(element)])
    return text(value)


def members(row: Mapping[Any, Any], encode: Callable[[str, Any], bytes]) -> bytes:
    """Encodes the values of a mapping that are not missing. An error names its member."""
    encoded = {}
    for name, value in row.items():
        if not is_missing(value):
            try:
                encoded[str(name)] = encode(str(name), value)
            except (TypeError, ValueError) as error:
                raise ValueError(f"'{name}': {error}") from None
    return _wire.mapping(encoded)


def options(**given: Any) -> bytes:
    """Encodes the keyword arguments that are not None."""
    return _wire.mapping({name: _OPTIONS[name](value) for name, value in given.items() if value is not None})


def numbered(rows: Iterable[Any], encode: Callable[[Any], bytes]) -> Iterator[bytes]:
    """Encodes rows. An error names its row."""
    for number, row in enumerate(rows):
        try:
            yield encode(row)
        except (TypeError, ValueError) as error:
            raise ValueError(f"row {number}: {error}") from None


def mappings(rows: Any) -> Iterable[Mapping[Any, Any]]:
    """Returns a frame's rows as mappings, and other rows as they are. One mapping alone counts as one row."""
    if isinstance(rows, Mapping):
        return [rows]
    if not isinstance(rows, pd.DataFrame):
        return iter(rows)
    if not rows.columns.is_unique:
        raise ValueError(f"two columns are called '{rows.columns[rows.columns.duplicated()][0]}'")
    names = list(rows.columns)
    return (dict(zip(names, row[1:])) for row in rows.itertuples(name=None))


@dataclass(frozen=True)
class ObjectType:
    """What a metric measures: the name of Java's ObjectType, and for a record that of each field."""

    name: str
    fields: Mapping[str, str]

    @staticmethod
    def of(metric: Any) -> "ObjectType":
        return ObjectType(str(metric.type()), {str(f.name()): str(f.metric().type()) for f in metric.fields()})

    def encode(self, value: Any) -> bytes:
        return members(value, self._field) if self.fields else _OBJECTS[self.name](value)

    def rows(self, objects: Any) -> Iterable[Any]:
        """Returns the objects of an array, a frame or any iterable. One object alone counts as one row."""
        if self._is_one(objects):
            return [objects]
        if self.fields:
            return map(_checked_record, mappings(objects))
        if not isinstance(objects, pd.DataFrame):
            return iter(objects)
        if self.name in ("VECTOR", "PLACE", "BITS"):
            return iter(objects.to_numpy())
        if objects.shape[1] != 1:
            raise ValueError(f"expected one column, found {objects.shape[1]}")
        return iter(objects.iloc[:, 0])

    def _field(self, name: str, value: Any) -> bytes:
        if name not in self.fields:
            raise ValueError(f"the fields are {', '.join(self.fields)}")
        return _OBJECTS[self.fields[name]](value)

    def _is_one(self, objects: Any) -> bool:
        if isinstance(objects, (str, bytes, Mapping)) or not isinstance(objects, Iterable):
            return True
        if self.name == "TOKENS":
            return isinstance(objects, Set)
        if self.name in ("VECTOR", "PLACE", "BITS") and isinstance(objects, (list, tuple, np.ndarray, pd.Series)):
            return isinstance(next(iter(objects), None), (int, float, np.number, np.bool_))
        return False


def _checked_record(row: Any) -> Any:
    if not isinstance(row, Mapping):
        raise ValueError(f"expected a frame or mappings for records, found {row!r:.60}")
    return row


def _bits(value: Any) -> bytes:
    if isinstance(value, (bytes, bytearray)):
        return _wire.bits(bytes(value))
    array = np.asarray(value)
    if array.ndim != 1 or array.dtype not in (np.bool_, np.uint8):
        raise ValueError(f"expected bytes, or a row of bool or uint8, found {value!r:.60}")
    return _wire.bits((np.packbits(array) if array.dtype == np.bool_ else array).tobytes())


def _tokens(value: Any) -> bytes:
    if isinstance(value, (str, bytes)) or not isinstance(value, Collection):
        raise ValueError(f"expected a collection of tokens, found {value!r:.60}")
    return _wire.sequence([text(token) for token in value], b"S")


def _place(value: Any) -> bytes:
    if np.shape(value) != (2,):
        raise ValueError(f"expected a latitude and a longitude, found {value!r:.60}")
    return _wire.place(*value)


def _names(value: Any) -> bytes:
    return _wire.sequence([_wire.text(str(name)) for name in ([value] if isinstance(value, str) else value)])


def _count(value: Any) -> bytes:
    return _wire.whole(operator.index(value))


_OBJECTS: dict[str, Callable[[Any], bytes]] = {
    "VECTOR": _wire.vector, "TEXT": text, "BITS": _bits, "TOKENS": _tokens, "PLACE": _place, "NUMBER": _wire.number,
}
_OPTIONS: dict[str, Callable[[Any], bytes]] = {
    "k": _count, "threads": _count, "radius": _wire.number, "threshold": _wire.number, "where": text,
    "same": _names, "columns": _names, "many": _wire.truth,
    "weights": lambda weights: _wire.mapping({name: _wire.number(weight) for name, weight in weights.items()}),
}
