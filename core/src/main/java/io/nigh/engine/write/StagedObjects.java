package io.nigh.engine.write;

import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.index.Spool;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The objects that a transaction has put and not taken back. Their ids follow on one another. */
final class StagedObjects implements Items {
    private final Spool spool;
    private final long firstId;
    private final BitSet dropped = new BitSet();
    private long size;

    StagedObjects(Spool spool, long firstId) {
        this.spool = spool;
        this.firstId = firstId;
    }

    long nextId() {
        return firstId + spool.size();
    }

    /** Returns true for an id that was given out in this transaction. */
    boolean owns(long id) {
        return id >= firstId;
    }

    /** Adds an object under the {@linkplain #nextId next id}. */
    void add(byte[] object) {
        spool.add(new Item(nextId(), object));
        size++;
    }

    void drop(long id) {
        dropped.set(Math.toIntExact(id - firstId));
        size--;
    }

    byte[] object(long id) {
        return spool.get(id - firstId).object();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public long bytes() {
        return size == spool.size() ? spool.bytes() : (long) ((double) spool.bytes() * size / spool.size());
    }

    @Override
    public Iterator<Item> iterator() {
        Iterator<Item> all = spool.iterator();
        if (dropped.isEmpty()) {
            return all;
        }
        return new Iterator<>() {
            private long left = size;

            @Override
            public boolean hasNext() {
                return left > 0;
            }

            @Override
            public Item next() {
                if (left == 0) {
                    throw new NoSuchElementException();
                }
                left--;
                Item item = all.next();
                while (dropped.get(Math.toIntExact(item.id() - firstId))) {
                    item = all.next();
                }
                return item;
            }
        };
    }
}
