package io.nigh.server;

import java.util.AbstractCollection;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Iterator;
import java.util.Queue;
import java.util.function.Function;

/**
 * Items for an answer, each described only as it is written and then let go. It can be read once.
 *
 * @param <A> the type of the items
 */
final class Draining<A> extends AbstractCollection<Object> {
    private final Queue<A> items;
    private final Function<A, Object> describe;

    Draining(Collection<A> items, Function<A, Object> describe) {
        this.items = new ArrayDeque<>(items);
        this.describe = describe;
    }

    @Override
    public Iterator<Object> iterator() {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !items.isEmpty();
            }

            @Override
            public Object next() {
                return describe.apply(items.remove());
            }
        };
    }

    @Override
    public int size() {
        return items.size();
    }
}
