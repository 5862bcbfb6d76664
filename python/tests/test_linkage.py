"""The frames hold made-up people, so the right answer is known."""

import random
import string
from pathlib import Path

import pandas as pd
import pytest

import nigh


def people() -> tuple[pd.DataFrame, pd.DataFrame]:
    """Returns 200 people, and the first 50 again with a typo each."""
    rng = random.Random(3)

    def name() -> str:
        return "".join(rng.choices(string.ascii_lowercase, k=8))

    rows = [(name(), name(), name(), rng.randrange(10_000, 99_999)) for _ in range(200)]
    first = pd.DataFrame(rows, columns=["given", "family", "town", "zip"], index=[f"p{n}" for n in range(200)])
    again = first[:50].assign(given=lambda frame: frame["given"].str[:-1]).set_axis(range(1000, 1050))
    again.loc[1000, "zip"] = None
    return first, again


def test_dedupe_gives_a_cluster_for_each_label(tmp_path: Path) -> None:
    frame = pd.concat(people())
    clusters = nigh.dedupe(frame, report=tmp_path / "report.html")
    assert clusters.index.equals(frame.index)
    assert list(clusters) == [*range(200), *range(50)]
    assert "Found 50 duplicates" in clusters.attrs["summary"]
    assert frame["family"].iloc[0] in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_link_gives_the_frames_own_labels() -> None:
    first, again = people()
    links = nigh.link(first, again.rename(columns={"town": "city"}), columns=["given", "family", "town=city", "zip"])
    assert list(zip(links["left"], links["right"])) == [(f"p{n}", 1000 + n) for n in range(50)]
    assert links["score"].between(0, 1).all()
    assert nigh.link(first, again[:0]).empty


def test_an_unknown_column_is_named() -> None:
    with pytest.raises(ValueError, match="surname"):
        nigh.dedupe(people()[0], columns=["surname"])
