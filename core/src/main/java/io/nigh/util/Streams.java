package io.nigh.util;

import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Makes streams of iterators. */
public final class Streams {
    private Streams() {}

    public static <E> Stream<E> of(Iterator<? extends E> iterator) {
        return StreamSupport.stream(
                Spliterators.<E>spliteratorUnknownSize(iterator, Spliterator.ORDERED | Spliterator.NONNULL), false);
    }
}
