package io.nigh.index.sieve;

import io.nigh.index.Item;
import java.util.Arrays;
import java.util.List;

/** An object with its sketch. */
record Member(long id, byte[] row, byte[] object) {
    /** What a member takes in the heap beside its bytes: three headers, and its place in a list or two. */
    static final int OVERHEAD = 96;

    /** Undoes {@link #spooled}. */
    static Member unspool(Item item, int rowBytes) {
        byte[] both = item.object();
        return new Member(item.id(), Arrays.copyOf(both, rowBytes), Arrays.copyOfRange(both, rowBytes, both.length));
    }

    /** Returns the row and the object as one item, so that a spool can hold them. */
    Item spooled() {
        byte[] both = Arrays.copyOf(row, row.length + object.length);
        System.arraycopy(object, 0, both, row.length, object.length);
        return new Item(id, both);
    }

    static long objectBytes(List<Member> members) {
        long bytes = 0;
        for (Member member : members) {
            bytes += member.object.length;
        }
        return bytes;
    }
}
