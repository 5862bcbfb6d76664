"""A database, and the way to open one."""

import itertools
import os
import weakref
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from nigh import _values, _wire
from nigh._jvm import calling_java, is_running, java

_BRIDGE = "io.nigh.python.DatabaseBridge"
_END = object()


class Database:
    """Objects that can be searched by distance, exactly. nigh.open makes one. It is safe to share between threads.

    Where a method takes objects, they are the rows of an array or a frame, any iterable, or one object alone.
    """

    def __init__(self, handle: Any) -> None:
        self._handle = handle
        self._type = _values.ObjectType.of(handle.metric())
        weakref.finalize(self, _release, handle)

    @property
    def metric(self) -> str:
        """The name of the metric."""
        with calling_java():
            return str(self._handle.metric().name())

    def __len__(self) -> int:
        with calling_java():
            return int(self._handle.size())

    def add(
        self,
        objects: object,
        *,
        keys: Iterable[object] | None = None,
        attributes: pd.DataFrame | Mapping[str, object] | Iterable[Mapping[str, object]] | None = None,
    ) -> list[str]:
        """Stores objects, all or none, and returns their keys.

        Keys are kept as text, and a stored one is replaced; with none given they are running numbers. Attributes are
        what filters test, and a record's columns that are no fields become attributes too. Both go by position.
        """
        rows = _side_by_side(
            self._type.rows(objects),
            keys=None if keys is None else _each_key(keys),
            attributes=None if attributes is None else _values.mappings(attributes),
        )

        def encode(row: tuple[Any, ...]) -> bytes:
            value, key, named = row
            named = {} if attributes is None else dict(named)
            if fields := self._type.fields:
                named = {name: cell for name, cell in value.items() if str(name) not in fields} | named
                value = {name: cell for name, cell in value.items() if str(name) in fields}
            return (
                (_wire.NOTHING if keys is None else _key(key))
                + self._type.encode(value)
                + _values.members(named, lambda _, cell: _values.attribute(cell))
            )

        added = _wire.Columns(1)
        with calling_java():
            java(_BRIDGE).add(self._handle, _wire.batches(_values.numbered(rows, encode)), added.receive)
        return added[0]

    def get(self, keys: Iterable[object]) -> pd.DataFrame:
        """Returns the value and the attributes of each key that is stored, indexed by key."""
        found = _wire.Columns(3)
        with calling_java():
            java(_BRIDGE).get(self._handle, _wire.batches(_values.numbered(_each_key(keys), _key)), found.receive)
        return _frame(key=(found[0], object), value=(found[1], object), attributes=(found[2], object)).set_index("key")

    def delete(self, keys: Iterable[object]) -> int:
        """Deletes objects, all or none, and returns how many of the keys were stored."""
        gone = _wire.Columns(1)
        with calling_java():
            java(_BRIDGE).delete(self._handle, _wire.batches(_values.numbered(_each_key(keys), _key)), gone.receive)
        return len(gone[0])

    def search(
        self,
        queries: object,
        k: int | None = None,
        *,
        radius: float | None = None,
        where: str | None = None,
        weights: Mapping[str, float] | None = None,
        threads: int | None = None,
    ) -> pd.DataFrame:
        """Finds each query's k nearest objects, those within a radius, or with neither the 10 nearest.

        Returns a row for each hit: the query's position, the key and the distance. A query's hits come by distance,
        then in the order of insertion. where is a filter, weights are for a record's fields, and there is a thread
        for each core unless threads says otherwise.
        """
        options = _values.options(k=k, radius=radius, where=where, weights=weights, threads=threads)
        rows = _values.numbered(self._type.rows(queries), self._type.encode)
        hits = _wire.Columns(3)
        with calling_java():
            java(_BRIDGE).search(self._handle, options, _wire.batches(rows), hits.receive)
        return _frame(query=(hits[0], "int64"), key=(hits[1], object), distance=(hits[2], "float64"))

    def join(
        self,
        other: "Database | None" = None,
        *,
        k: int | None = None,
        radius: float | None = None,
        where: str | None = None,
        same: str | Sequence[str] | None = None,
        weights: Mapping[str, float] | None = None,
        threads: int | None = None,
    ) -> pd.DataFrame:
        """Pairs each object with its k nearest, or those within a radius, in this database or another.

        Returns a row for each pair: the left key, the right key and the distance. Within one database no object is
        paired with itself, and a radius alone gives each pair once. same names attributes on which a pair must agree.
        """
        options = _values.options(k=k, radius=radius, where=where, same=same, weights=weights, threads=threads)
        pairs = _wire.Columns(3)
        with calling_java():
            java(_BRIDGE).join(self._handle, (self if other is None else other)._handle, options, pairs.receive)
        return _frame(left=(pairs[0], object), right=(pairs[1], object), distance=(pairs[2], "float64"))

    def close(self) -> None:
        """Releases the file."""
        with calling_java():
            self._handle.close()

    def __enter__(self) -> "Database":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def open(
    path: str | os.PathLike[str] | None = None,
    metric: str | None = None,
    *,
    index: str | None = None,
    read_only: bool = False,
    sample: Iterable[object] | None = None,
) -> Database:
    """Opens a database, or with no path makes one in memory.

    With a metric, such as "l2" or "levenshtein(fold=case)", a missing file is created, with that kind of index. With
    none the file must exist, and says which it has. sample has the objects that weighted-jaccard learns its weights
    from.
    """
    if metric is None and (path is None or index is not None or sample is not None):
        raise ValueError("a new database needs a metric")
    if path is None and read_only:
        raise ValueError("a database in memory cannot be read-only")
    with calling_java():
        nigh = java("io.nigh.Nigh")
        file = None if path is None else java("java.io.File")(os.path.abspath(path)).toPath()
        if metric is None:
            return Database(nigh.openReadOnly(file) if read_only else nigh.open(file))
        parsed = java("io.nigh.metric.Metrics").parse(metric)
        if sample is not None:
            objects = _values.ObjectType.of(parsed)
            parsed = java(_BRIDGE).fit(parsed, _wire.batches(_values.numbered(objects.rows(sample), objects.encode)))
        if read_only:
            return Database(nigh.openReadOnly(file, parsed))
        kinds = java("io.nigh.IndexKind")
        spec = java("io.nigh.IndexSpec").of(kinds.byDefault() if index is None else kinds.parse(index))
        return Database(nigh.inMemory(parsed, spec) if path is None else nigh.open(file, parsed, spec))


def _release(handle: Any) -> None:
    if is_running():
        handle.close()


def _each_key(keys: object) -> Iterable[object]:
    return [keys] if isinstance(keys, (str, bytes)) or not isinstance(keys, Iterable) else keys


def _key(key: object) -> bytes:
    if _values.is_missing(key):
        raise ValueError("the key is missing")
    return _values.text(key)


def _side_by_side(objects: Iterable[Any], **others: Iterable[Any] | None) -> Iterator[tuple[Any, ...]]:
    """Zips objects with columns that must be as long. One that is None gives None."""
    columns = {name: None if column is None else iter(column) for name, column in others.items()}
    for value in itertools.chain(objects, [_END]):
        cells = []
        for name, column in columns.items():
            cells.append(None if column is None else next(column, _END))
            if column is not None and (cells[-1] is _END) != (value is _END):
                raise ValueError(f"there are {'more' if value is _END else 'fewer'} {name} than objects")
        if value is not _END:
            yield (value, *cells)


def _frame(**columns: tuple[list[Any], object]) -> pd.DataFrame:
    """Makes a frame whose columns have their types even if they are empty."""
    return pd.DataFrame({name: pd.Series(values, dtype=dtype) for name, (values, dtype) in columns.items()})
