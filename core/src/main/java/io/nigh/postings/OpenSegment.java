package io.nigh.postings;

import io.nigh.storage.WritablePages;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A segment as the writer holds it: one that it builds, marks ids in, or gives back. */
final class OpenSegment {
    private final WritablePages pages;
    private final LongConsumer touched;
    private SegmentInfo info;
    private @Nullable LeafList leaves;

    /** How many of the first leaves were given back already. */
    private int freed;

    OpenSegment(WritablePages pages, LongConsumer touched, SegmentInfo info) {
        this.pages = pages;
        this.touched = touched;
        this.info = info;
    }

    SegmentInfo info() {
        return info;
    }

    /** Returns a reader, which lasts until the next change of any page. */
    Segment read() {
        return new Segment(pages, info, leaves());
    }

    /** Writes a builder's leaves after those that there are. They count once the segment is {@linkplain #save saved}. */
    void append(SegmentBuilder builder) {
        builder.appendTo(leaves(), pages, touched);
    }

    void save() {
        LeafList list = leaves();
        if (list.size() == 1) {
            info = info.withLeaves(list.page(0), list);
        } else if (list.size() > info.leaves()) {
            long page = info.leaves() > 1 ? info.page() : pages.allocate();
            byte[] content = list.encode();
            pages.write(page, content);
            touched.accept(content.length);
            info = info.withLeaves(page, list);
        }
    }

    /** Returns those of some ascending ids that are live here. */
    Longs liveAmong(long[] ids) {
        Longs live = new Longs();
        if (ids[0] > info.lastId() || ids[ids.length - 1] < info.firstId()) {
            return live;
        }
        Segment segment = read();
        PostingCursor members = segment.list(Token.MEMBERS);
        for (long id : ids) {
            if (members.advance(id) == id && !segment.isDead(id)) {
                live.add(id);
            }
        }
        return live;
    }

    void markDead(Longs ids) {
        if (ids.size > 0) {
            info = new DeadIds(pages, info).add(ids, pages, touched);
        }
    }

    /** Gives back the leaves that lie wholly before a token, so that a merge can write its output over them. */
    void freeBefore(Token token) {
        // A cursor that starts past the end still looks at the last leaf.
        for (int end = Math.min(leaves().ceiling(token), leaves().size() - 1); freed < end; freed++) {
            pages.free(leaves().page(freed));
        }
    }

    void free() {
        if (info.leaves() == 1) {
            // It is not read, so that a rebuild gets rid of one that is damaged.
            pages.free(info.page());
            new DeadIds(pages, info).forEachPage(pages::free);
        } else {
            read().forEachPage(freed, pages::free);
        }
    }

    private LeafList leaves() {
        if (leaves == null) {
            leaves = LeafList.read(pages, info);
        }
        return leaves;
    }
}
