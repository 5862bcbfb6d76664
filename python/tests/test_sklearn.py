"""The transformer is held to scikit-learn's checks, and to scikit-learn's own graph."""

from typing import Any

import numpy as np
import pytest
from sklearn import neighbors
from sklearn.utils.estimator_checks import check_estimator

from nigh.sklearn import KNeighborsTransformer


def test_it_passes_the_estimator_checks() -> None:
    check_estimator(KNeighborsTransformer())


def assert_same_graph(rows: Any, queries: Any, algorithm: str = "auto", **parameters: Any) -> None:
    ours = KNeighborsTransformer(**parameters).fit(rows).transform(queries)
    theirs = neighbors.KNeighborsTransformer(algorithm=algorithm, **parameters).fit(rows).transform(queries)
    assert ours.shape == theirs.shape
    np.testing.assert_array_equal(ours.indptr, theirs.indptr)
    np.testing.assert_array_equal(ours.indices, theirs.indices)
    np.testing.assert_allclose(ours.data, theirs.data, rtol=1e-11, atol=1e-14)


@pytest.mark.parametrize("parameters", [
    {}, {"mode": "connectivity", "n_jobs": -1}, {"p": 3}, {"metric": "manhattan", "n_neighbors": 1},
    {"metric": "chebyshev"}, {"metric": "cosine"},
])
def test_the_graph_is_scikit_learns(parameters: dict[str, Any]) -> None:
    rows = np.random.default_rng(4).normal(size=(600, 8))
    assert_same_graph(rows[:400], rows[200:], **parameters)


def test_float32_rows_give_scikit_learns_graph() -> None:
    rows = np.random.default_rng(5).normal(size=(300, 8)).astype(np.float32)
    assert_same_graph(rows, rows)


def test_rows_that_float32_cannot_tell_apart_keep_their_order() -> None:
    rows = 1e8 + np.random.default_rng(6).uniform(0, 60, size=(300, 2))
    assert len(np.unique(rows.astype(np.float32), axis=0)) < 100
    assert_same_graph(rows, rows, algorithm="kd_tree")


def test_a_zero_row_is_at_cosine_distance_one_from_all() -> None:
    rows = np.array([[0, 0], [1, 0], [-1, 1]])
    np.testing.assert_allclose(
        KNeighborsTransformer(metric="cosine", n_neighbors=2).fit_transform(rows).toarray(),
        neighbors.KNeighborsTransformer(metric="cosine", n_neighbors=2).fit(rows).transform(rows.copy()).toarray(),
        atol=1e-14,
    )
