package io.nigh.index;

import io.nigh.util.MappedReader;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/** An encoded object and its id. Ids count up from 0 in the order of insertion and are never used again. */
public record Item(long id, byte[] object) {
    /** Reads an object behind its length and hands it over if it is wanted, or else passes over it without a copy. */
    public static void offer(long id, MappedReader in, LongPredicate wanted, Consumer<Item> action) {
        if (wanted.test(id)) {
            action.accept(new Item(id, in.getBytes()));
        } else {
            in.skip(in.getVarLong());
        }
    }
}
