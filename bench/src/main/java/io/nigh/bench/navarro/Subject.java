package io.nigh.bench.navarro;

import java.util.List;
import java.util.stream.IntStream;

/** An index under test. It knows an object by its place in the workload. */
interface Subject<T> extends AutoCloseable {
    /** What a search took, and the places of its hits in any order. */
    record Found(Work work, List<Integer> places) {}

    /** Indexes the objects at some places, and returns the work for all of them. */
    Work add(List<T> objects, List<Integer> places);

    Found search(T query, double radius);

    long pages();

    double fill();

    @Override
    default void close() {}

    static List<Integer> places(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }
}
