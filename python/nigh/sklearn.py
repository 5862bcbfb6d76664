"""Nigh as the neighbour search of a scikit-learn pipeline."""

import numbers
import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_matrix
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.preprocessing import normalize
from sklearn.utils import validation

from nigh._neighbours import Neighbours

__all__ = ["KNeighborsTransformer"]

_NORMS = {"euclidean": 2, "l2": 2, "manhattan": 1, "cityblock": 1, "l1": 1, "chebyshev": np.inf, "cosine": 2}

# scikit-learn 1.6 made a function of the method.
_validate_data = getattr(validation, "validate_data", None) or BaseEstimator._validate_data


class KNeighborsTransformer(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turns dense rows into the sparse graph of their nearest fitted rows, as scikit-learn's class of this name does.

    mode is "distance" or "connectivity". In the first a row gets n_neighbors + 1 entries, since a fitted row is its
    own nearest. metric is "minkowski" with p, "euclidean", "manhattan", "chebyshev" or "cosine". n_jobs is the number
    of threads that search: None is 1, and -1 is one for each core.
    """

    def __init__(
        self,
        *,
        mode: str = "distance",
        n_neighbors: int = 5,
        metric: str = "minkowski",
        p: float = 2,
        n_jobs: int | None = None,
    ) -> None:
        self.mode = mode
        self.n_neighbors = n_neighbors
        self.metric = metric
        self.p = p
        self.n_jobs = n_jobs

    def fit(self, X: ArrayLike, y: object = None) -> "KNeighborsTransformer":
        """Indexes the rows of X. y is not used."""
        self._entries_per_row()
        if self.metric != "minkowski" and self.metric not in _NORMS:
            raise ValueError(f"metric must be one of minkowski, {', '.join(_NORMS)}, found {self.metric!r}")
        rows = _validate_data(self, X, dtype=[np.float64, np.float32])
        self._cosine = self.metric == "cosine"
        self._neighbours = Neighbours(self._placed(rows, 0), float(_NORMS.get(self.metric, self.p)))
        self.n_samples_fit_ = self._n_features_out = len(rows)
        return self

    def transform(self, X: ArrayLike) -> csr_matrix:
        """Returns a matrix with a row for each of X and a column for each fitted row."""
        validation.check_is_fitted(self, "n_samples_fit_")
        rows = _validate_data(self, X, dtype=[np.float64, np.float32], reset=False)
        k = self._entries_per_row()
        if k > self.n_samples_fit_:
            raise ValueError(f"{k} neighbours are wanted, but the fitted n_samples = {self.n_samples_fit_}")
        jobs = self.n_jobs or 1
        threads = jobs if jobs > 0 else (os.cpu_count() or 1) + 1 + jobs
        distances, positions = self._neighbours.nearest(self._placed(rows, 1), k, threads)
        if self.mode == "connectivity":
            distances = np.ones_like(distances)
        elif self._cosine:
            distances = distances**2 / 2
        starts = np.arange(len(rows) + 1) * k
        return csr_matrix((distances.ravel(), positions.ravel(), starts), shape=(len(rows), self.n_samples_fit_))

    def _entries_per_row(self) -> int:
        if self.mode not in ("distance", "connectivity"):
            raise ValueError(f"mode must be 'distance' or 'connectivity', found {self.mode!r}")
        if not isinstance(self.n_neighbors, numbers.Integral) or int(self.n_neighbors) < 1:
            raise ValueError(f"n_neighbors must be a whole number of at least 1, found {self.n_neighbors!r}")
        return int(self.n_neighbors) + (self.mode == "distance")

    def _placed(self, rows: NDArray[Any], side: int) -> NDArray[Any]:
        """For cosine, puts rows on the unit sphere, where 1 - cos is half the squared distance.

        scikit-learn has a zero row at 1 from every row, so it gets an axis that no row of the other side uses.
        """
        if not self._cosine:
            return rows
        axes = np.zeros((len(rows), 2))
        axes[:, side] = ~rows.any(axis=1)
        return np.hstack([normalize(rows.astype(np.float64)), axes])
