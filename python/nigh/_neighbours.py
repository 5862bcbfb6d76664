"""The nearest rows of a float64 array, from a database that stores float32."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nigh._database import open

Floats = NDArray[np.float64]
Positions = NDArray[np.int64]

_BLOCK_VALUES = 1 << 20
_SPARE_HITS = 2
# Covers the rounding of a float64 sum, in Nigh and in NumPy, over millions of coordinates.
_SUM_ERROR = 1e-9


class Neighbours:
    """Rows under the p-norm of their difference. A pickle holds only the rows, and loading it indexes them again."""

    def __init__(self, rows: NDArray[Any], p: float) -> None:
        self._rows = rows
        self._p = p
        self._rounding = self._rounding_of(rows).max()
        self._database = open(metric={1.0: "l1", 2.0: "l2", np.inf: "linf"}.get(p, f"minkowski(p={p})"))
        self._database.add(rows)

    def __reduce__(self) -> tuple[Any, ...]:
        return Neighbours, (self._rows, self._p)

    def nearest(self, queries: NDArray[Any], k: int, threads: int) -> tuple[Floats, Positions]:
        """Returns the distances and positions of each query's k nearest rows, by distance and then by position."""
        slack = self._rounding + self._rounding_of(queries)
        if not slack.any():
            return self._search(queries, k, threads)
        distances = np.empty((len(queries), k))
        positions = np.empty((len(queries), k), dtype=np.int64)
        pending = np.arange(len(queries))
        wanted = k + _SPARE_HITS
        while len(pending):
            wanted = min(wanted, len(self._rows))
            unsettled = []
            step = max(1, _BLOCK_VALUES // max(wanted, queries.shape[1] // 8))
            for block in np.split(pending, range(step, len(pending), step)):
                rounded, found = self._search(queries[block], wanted, threads)
                distances[block], positions[block] = self._measure(queries[block], found, k)
                # Rounding moves a distance by at most the slack, by the triangle inequality. So a row that was not
                # found is at least (the last rounded distance - slack) away, and cannot displace a k-th within that.
                # Nothing is nearer than 0, which spares a row with many copies from finding them all.
                unseen = np.maximum(0, rounded[:, -1] * (1 - _SUM_ERROR) - slack[block])
                unsettled.append(block[distances[block, -1] > unseen])
            pending = pending[:0] if wanted == len(self._rows) else np.concatenate(unsettled)
            wanted *= 4
        return distances, positions

    def _search(self, queries: NDArray[Any], k: int, threads: int) -> tuple[Floats, Positions]:
        hits = self._database.search(queries, k, threads=threads)
        return hits["distance"].to_numpy().reshape(-1, k), hits["key"].to_numpy().astype(np.int64).reshape(-1, k)

    def _measure(self, queries: NDArray[Any], found: Positions, k: int) -> tuple[Floats, Positions]:
        """Measures the rows that were found for each query in float64, and keeps the k nearest."""
        flat = found.ravel()
        owners = np.arange(len(flat)) // found.shape[1]
        distances = np.concatenate([
            self._norms(self._rows[flat[block]].astype(np.float64, copy=False) - queries[owners[block]])
            for block in self._blocks(len(flat))
        ]).reshape(found.shape)
        order = np.lexsort((found, distances))[:, :k]
        return np.take_along_axis(distances, order, 1), np.take_along_axis(found, order, 1)

    def _rounding_of(self, rows: NDArray[Any]) -> Floats:
        """Returns how far each row moves when it becomes float32."""
        if rows.dtype == np.float32:
            return np.zeros(len(rows))
        return np.concatenate([self._norms(rows[b] - rows[b].astype(np.float32)) for b in self._blocks(len(rows))])

    def _blocks(self, count: int) -> list[slice]:
        step = max(1, _BLOCK_VALUES // self._rows.shape[1])
        return [slice(start, start + step) for start in range(0, count, step)]

    def _norms(self, rows: Floats) -> Floats:
        norms: Floats
        if self._p == 2:
            norms = np.sqrt(np.einsum("ij,ij->i", rows, rows))
        else:
            # Scaled, since a high power of a small difference would vanish.
            scale = np.maximum(np.abs(rows).max(axis=1), np.finfo(np.float64).tiny) if 1 < self._p < np.inf else 1.0
            norms = np.linalg.norm(rows / np.reshape(scale, (-1, 1)), self._p, axis=1) * scale
        return norms
