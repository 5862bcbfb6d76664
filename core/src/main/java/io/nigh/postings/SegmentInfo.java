package io.nigh.postings;

import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;

/**
 * What the root says of a segment.
 *
 * @param page that of its {@link LeafList}, or of its only leaf
 * @param postings how many ids its lists have in all
 * @param firstId no id of it is lower, and none is above {@code lastId}
 * @param objects how many objects it was made with
 * @param dead how many of them were removed since
 * @param marks the page of its {@link DeadIds}, or none
 */
record SegmentInfo(
        long page, int leaves, long postings, long firstId, long lastId, long objects, long dead, long marks) {
    /** Describes a segment that has no leaf yet. */
    static SegmentInfo begun(long firstId, long lastId, long objects) {
        return new SegmentInfo(Pages.NONE, 0, 0, firstId, lastId, objects, 0, Pages.NONE);
    }

    static SegmentInfo read(ByteReader in) {
        return new SegmentInfo(
                in.getVarLong(),
                in.getVarInt(),
                in.getVarLong(),
                in.getVarLong(),
                in.getVarLong(),
                in.getVarLong(),
                in.getVarLong(),
                in.getVarLong());
    }

    void write(ByteWriter out) {
        out.putVarLong(page)
                .putVarLong(leaves)
                .putVarLong(postings)
                .putVarLong(firstId)
                .putVarLong(lastId);
        out.putVarLong(objects).putVarLong(dead).putVarLong(marks);
    }

    SegmentInfo withLeaves(long listPage, LeafList list) {
        return new SegmentInfo(listPage, list.size(), list.rank(list.size()), firstId, lastId, objects, dead, marks);
    }

    SegmentInfo withMoreDead(long count, long marksPage) {
        return new SegmentInfo(page, leaves, postings, firstId, lastId, objects, dead + count, marksPage);
    }

    long live() {
        return objects - dead;
    }
}
