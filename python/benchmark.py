"""Times Nigh's KNeighborsTransformer beside scikit-learn's NearestNeighbors on Fashion-MNIST, and prints a table."""

import argparse
import gzip
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.neighbors import NearestNeighbors

from nigh.sklearn import KNeighborsTransformer

FOLDER = Path("/usr/share/datasets/fashion-mnist")
K = 10
SINGLE_QUERIES = 50


def images(part: str, count: int) -> NDArray[np.float32]:
    file = FOLDER / f"{part}-images-idx3-ubyte.gz"
    if not file.is_file():
        raise SystemExit(f"{file} is missing; apt install dataset-fashion-mnist")
    pixels = np.frombuffer(gzip.decompress(file.read_bytes()), np.uint8, offset=16)
    return pixels.reshape(-1, 28 * 28)[:count].astype(np.float32)


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    result = work()
    return result, time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=60_000, help="training images to fit")
    parser.add_argument("--queries", type=int, default=10_000, help="test images to search for")
    args = parser.parse_args()
    rows, queries = images("train", args.rows), images("t10k", args.queries)
    singles = queries[:SINGLE_QUERIES, np.newaxis]

    ours = KNeighborsTransformer(n_neighbors=K - 1, n_jobs=-1)
    theirs = NearestNeighbors(n_neighbors=K, n_jobs=-1)
    sides: list[tuple[str, Any, Callable[[Any], Any]]] = [
        ("Nigh's `KNeighborsTransformer`", ours, ours.transform),
        ("`NearestNeighbors`", theirs, lambda batch: theirs.kneighbors_graph(batch, mode="distance")),
    ]
    graphs, lines = [], []
    for name, model, search in sides:
        _, fit = timed(lambda: model.fit(rows))
        graph, batch = timed(lambda: search(queries))
        _, alone = timed(lambda: [search(query) for query in singles])
        graphs.append(graph)
        lines.append(f"| {name} | {fit:.2f} | {batch:.2f} | {fit + batch:.2f} | {1000 * alone / len(singles):.1f} |")

    # Equally near images may come in either order, so the distances are compared.
    np.testing.assert_allclose(graphs[0].data, graphs[1].data, rtol=1e-5, atol=1e-3)
    print(f"The {K} nearest of {len(rows):,} images, on every core. The answers agree. Nigh's fit starts the JVM.\n")
    print(f"| | Fit, s | {len(queries):,} queries, s | Both, s | One query alone, ms |")
    print("| --- | --- | --- | --- | --- |")
    print("\n".join(lines))


if __name__ == "__main__":
    main()
