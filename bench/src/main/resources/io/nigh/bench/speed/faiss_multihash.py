"""Times FAISS's IndexBinaryMultiHash on one thread: faiss_multihash.py BASE QUERIES BYTES RADIUS SECONDS

It is exact when tables × (flips + 1) exceeds the radius. Of the exact settings that it tries, the fastest is timed.
Prints a line per query: its nanoseconds, then the distances of its hits.
"""

import math
import sys
import time

import faiss
import numpy as np

width, radius, seconds = int(sys.argv[3]), int(sys.argv[4]), float(sys.argv[5])
base, queries = (np.fromfile(path, dtype="u1").reshape(-1, width) for path in sys.argv[1:3])
faiss.omp_set_num_threads(1)


def build(tables):
    index = faiss.IndexBinaryMultiHash(8 * width, tables, min(24, 8 * width // tables))
    index.nflip = radius // tables
    index.add(base)
    return index


def timed(index, limit):
    answers, end = [], time.monotonic() + limit
    while len(answers) < len(queries) and (time.monotonic() < end or len(answers) < 10):
        query = queries[len(answers)][None]
        start = time.perf_counter_ns()
        _, distances, _ = index.range_search(query, radius + 1)  # FAISS leaves the radius itself out
        answers.append((time.perf_counter_ns() - start, sorted(distances)))
    return answers


# Parts of 16 bits, and parts of about log2(n) bits as the multi-index hashing paper advises.
choices = {max(1, width // 2), max(1, round(8 * width / math.log2(len(base))))}
runs = (timed(build(tables), seconds) for tables in choices)
for nanos, distances in min(runs, key=lambda run: sum(nanos for nanos, _ in run) / len(run)):
    print(nanos, *distances)
