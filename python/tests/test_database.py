"""Searches and joins are compared with a scan written in Python."""

import itertools
import random
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import nigh
from nigh import _wire


def edits(a: str, b: str) -> float:
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b):
            row.append(min(above[j] + (x != y), above[j + 1] + 1, row[j] + 1))
    return row[-1]


def word(rng: random.Random) -> str:
    return "".join(rng.choices("abž\0😀", k=rng.randrange(6)))


CASES: dict[str, tuple[Callable[[random.Random], Any], Callable[[Any, Any], float]]] = {
    "l1": (lambda rng: np.array(rng.choices(range(4), k=5)), lambda a, b: float(np.abs(a - b).sum())),
    "levenshtein": (word, edits),
    "hamming": (lambda rng: rng.randbytes(2), lambda a, b: sum((x ^ y).bit_count() for x, y in zip(a, b))),
    "jaccard": (lambda rng: set(rng.choices("abcdefg", k=4)), lambda a, b: len(a ^ b) / len(a | b)),
    "number": (lambda rng: rng.randrange(50), lambda a, b: float(abs(a - b))),
}


@pytest.mark.parametrize("metric", CASES)
def test_a_search_is_a_scan_through_adds_deletes_and_reopening(
    metric: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(_wire, "BATCH_BYTES", 100)
    make, distance = CASES[metric]
    rng = random.Random(1)
    stored: dict[str, tuple[Any, int]] = {}
    for turn in range(2):
        with nigh.open(tmp_path / "db.nigh", None if turn else metric) as db:
            keys = [f"ключ{n}" for n in rng.sample(range(150), 100)]
            objects = [make(rng) for _ in keys]
            shelves = rng.choices(range(3), k=len(keys))
            assert db.add(objects, keys=keys, attributes=pd.DataFrame({"shelf": shelves})) == keys
            stored = {k: v for k, v in stored.items() if k not in keys} | dict(zip(keys, zip(objects, shelves)))
            doomed = rng.sample(sorted(stored), 20)
            assert db.delete([*doomed, "absent"]) == 20
            stored = {k: v for k, v in stored.items() if k not in doomed}
            assert (len(db), db.metric) == (len(stored), metric)

            queries = [make(rng) for _ in range(20)]
            expected = [
                (number, key, pytest.approx(distance(query, stored[key][0])))
                for number, query in enumerate(queries)
                for key in sorted((k for k in stored if stored[k][1]), key=lambda k: distance(query, stored[k][0]))[:4]
            ]
            assert list(db.search(queries, 4, where="shelf > 0").itertuples(index=False, name=None)) == expected
            assert list(db.search(queries[0], 4, where="shelf > 0")["key"]) == [hit[1] for hit in expected[:4]]
            for key, entry in db.get([*stored, "absent"]).iterrows():
                assert distance(entry["value"], stored[key][0]) == 0
                assert entry["attributes"] == {"shelf": stored[key][1]}


def test_joins_give_the_pairs_of_a_double_loop() -> None:
    rng = random.Random(2)
    words = [word(rng) for _ in range(60)]
    with nigh.open(metric="levenshtein") as left, nigh.open(metric="levenshtein", index="mtree") as right:
        left.add(words, attributes=({"odd": n % 2 == 1} for n in range(60)))
        right.add(pd.Series(words[:9]))
        near = {(a, b) for a, b in itertools.product(range(60), repeat=2) if edits(words[a], words[b]) <= 1}

        def pairs(frame: pd.DataFrame) -> list[tuple[int, int]]:
            return sorted(zip(frame["left"].astype(int), frame["right"].astype(int)))

        assert pairs(left.join(radius=1)) == sorted((a, b) for a, b in near if a < b)
        assert pairs(left.join(radius=1, same="odd")) == sorted((a, b) for a, b in near if a < b and a % 2 == b % 2)
        assert pairs(left.join(right, radius=1)) == sorted((a, b) for a, b in near if b < 9)
        assert list(left.join(right, k=1).sort_values("left", key=lambda keys: keys.astype(int))["distance"]) == [
            min(edits(a, b) for b in words[:9]) for a in words
        ]


def test_a_frame_gives_fields_and_attributes_with_its_blanks_and_types() -> None:
    towns = pd.DataFrame({
        "name": ["Brno", "Bern"],
        "place": [(49.2, 16.6), (46.9, 7.4)],
        "zip": [60200, None],
        "people": pd.array([None, 2**60 + 1], dtype="Int64"),
        "seen": pd.to_datetime(["2024-03-01 10:00:15", None]),
        "tags": [["a", "b"], []],
    }, index=[7, 3])
    with nigh.open(metric="record(name=levenshtein,place=haversine,zip=exact(missing=1))") as db:
        assert db.add(towns, keys=towns.index) == ["7", "3"]
        assert db.get([7, 3]).to_dict("list") == {
            "value": [{"name": "Brno", "place": (49.2, 16.6), "zip": "60200"}, {"name": "Bern", "place": (46.9, 7.4)}],
            "attributes": [{"seen": "2024-03-01T10:00:15", "tags": ["a", "b"]}, {"people": 2**60 + 1, "tags": []}],
        }
        assert list(db.search({"name": "Brn"}, weights={"name": 3, "zip": 0})["distance"]) == [3, 3]
        assert list(db.search(towns[["name"]], where="tags has 'a'")["key"]) == ["7", "7"]
        with pytest.raises(ValueError, match="row 0: 'nmae': the fields are name, place, zip"):
            db.search({"nmae": "Brn"})


def test_arrays_may_be_strided_big_endian_boolean_or_empty() -> None:
    points = np.arange(24, dtype=">f8").reshape(4, 6).T[::2]
    with nigh.open(metric="l2") as db, nigh.open(metric="hamming") as bits:
        assert db.add(points[:0]) == []
        assert db.search(points).dtypes.to_dict() == {"query": np.int64, "key": object, "distance": np.float64}
        db.add(pd.DataFrame(points.astype(float)))
        assert db.search(points, radius=0).values.tolist() == [[0, "0", 0], [1, "1", 0], [2, "2", 0]]
        bits.add(np.tri(11, dtype=bool))
        assert list(bits.search(np.zeros(11, dtype=bool), 3)["distance"]) == [1, 2, 3]


def test_a_sample_makes_common_words_count_for_less() -> None:
    names = [f"{name} Limited" for name in ("Oxbow", "Fennel", "Cinder", "Osier", "Tallow")]
    distances = []
    for sample in (None, names):
        with nigh.open(metric="weighted-jaccard(q=3)", sample=sample) as db:
            db.add(names)
            distances.append(db.search("Oxbow", 1)["distance"][0])
    assert distances[1] < distances[0]


@pytest.mark.parametrize("arguments, message", [
    ({"objects": [[1, 2], [1, 2, 3]]}, "row 1: "),
    ({"objects": [[1, 2], [1, np.nan]]}, "row 1: "),
    ({"objects": [[1, 2], ["x", 2]]}, "row 1: could not convert"),
    ({"objects": np.eye(2), "keys": ["a"]}, "fewer keys than objects"),
    ({"objects": np.eye(2), "attributes": [{}] * 3}, "more attributes than objects"),
    ({"objects": np.eye(2), "keys": ["a", None]}, "row 1: the key is missing"),
    ({"objects": np.eye(2), "attributes": [{}, {"n": 2**64}]}, "row 1: 'n': .* does not fit"),
])
def test_a_bad_row_is_named_and_nothing_is_stored(
    arguments: dict[str, Any], message: str, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(_wire, "BATCH_BYTES", 1)
    with nigh.open(metric="l2") as db:
        with pytest.raises(ValueError, match=message):
            db.add(**arguments)
        assert len(db) == 0
        assert db.add([0, 0], keys="one", attributes={"n": 1}) == ["one"]


def test_failures_are_pythons_own(tmp_path: Path) -> None:
    file = tmp_path / "db.nigh"
    with nigh.open(file, "l2") as db:
        db.add([1, 2])
        with pytest.raises(nigh.NighError) as locked:
            nigh.open(file)
        with pytest.raises(ValueError, match="row 1: "):
            db.search([[1, 2], [1, 2, 3]])
        with pytest.raises(ValueError, match="column"):
            db.search([1, 2], where="a = = 1")
    with pytest.raises(ValueError, match="closed"):
        db.search([1, 2])
    with nigh.open(file, read_only=True) as db, pytest.raises(nigh.NighError) as read_only:
        db.add([3, 4])
    assert (locked.value.reason, read_only.value.reason) == ("LOCKED", "READ_ONLY")


def test_a_forgotten_database_lets_go_of_its_file(tmp_path: Path) -> None:
    nigh.open(tmp_path / "db.nigh", "l2").add([1, 2])
    assert len(nigh.open(tmp_path / "db.nigh")) == 1
