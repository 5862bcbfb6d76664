"""De-duplication and linkage of data frames."""

import itertools
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from nigh import _values, _wire
from nigh._jvm import calling_java, java

_BRIDGE = "io.nigh.python.LinkageBridge"


def dedupe(
    frame: pd.DataFrame,
    *,
    columns: Sequence[str] | None = None,
    threshold: float | None = None,
    report: str | os.PathLike[str] | None = None,
) -> pd.Series:
    """Returns each row's cluster_id, with the frame's index. Rows that are the same thing share one.

    The columns to compare and the score that a match must pass are chosen from the data unless given, and the
    result's attrs["summary"] says how. report names an HTML page to write, for review.
    """
    options = _values.options(columns=columns, threshold=threshold)
    with calling_java():
        found = java(_BRIDGE).dedupe(_table(frame), options)
        clusters = pd.Series(np.array(found.clusterIds(), dtype=np.int64), index=frame.index, name="cluster_id")
        clusters.attrs["summary"] = _describe(found, "Duplicates", report)
    return clusters


def link(
    left: pd.DataFrame,
    right: pd.DataFrame,
    *,
    columns: Sequence[str] | None = None,
    threshold: float | None = None,
    many: bool = False,
    report: str | os.PathLike[str] | None = None,
) -> pd.DataFrame:
    """Returns the rows that two frames share: the left one's index label, the right one's, and a score from 0 to 1.

    A row has one partner at most unless many is set. A column that the frames call differently is named as
    "left=right". The rest is as for dedupe.
    """
    options = _values.options(columns=columns, threshold=threshold, many=many)
    rows = _wire.Columns(3)
    with calling_java():
        found = java(_BRIDGE).link(_table(left), _table(right), options, rows.receive)
        summary = _describe(found, "Links", report)
    links = pd.DataFrame({
        "left": left.index.to_flat_index().take(rows[0]),
        "right": right.index.to_flat_index().take(rows[1]),
        "score": np.array(rows[2], dtype=np.float64),
    })
    links.attrs["summary"] = summary
    return links


def _table(frame: pd.DataFrame) -> Any:
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"expected a DataFrame, found {type(frame).__name__}")
    rows = _values.numbered(frame.itertuples(index=False, name=None), _cells)
    return java(_BRIDGE).table(_wire.batches(itertools.chain([_cells(map(str, frame.columns))], rows)))


def _cells(row: Iterable[object]) -> bytes:
    return _wire.sequence([_wire.text("" if _values.is_missing(cell) else _values.as_text(cell)) for cell in row])


def _describe(outcome: Any, title: str, report: str | os.PathLike[str] | None) -> str:
    """Writes the report if one is wanted, and returns the summary."""
    if report is not None:
        page = java("java.io.StringWriter")()
        outcome.writeReport(title, page)
        Path(report).write_text(str(page), encoding="utf-8")
    return "\n".join(str(sentence) for sentence in outcome.summary())
