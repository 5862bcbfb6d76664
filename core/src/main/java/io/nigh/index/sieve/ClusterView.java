package io.nigh.index.sieve;

import static io.nigh.index.sieve.ClusterLayout.END;

import io.nigh.index.Item;
import io.nigh.sketch.Block;
import io.nigh.storage.Pages;
import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/** Reads a cluster in place, in the mapping. One instance is pointed at one cluster after another. */
final class ClusterView {
    private final Pages pages;
    private final Marks marks;
    private long[] deleted = {};
    private MemorySegment page = MemorySegment.NULL;
    private ClusterLayout layout = new ClusterLayout(0, 0);
    private byte[] buffer = new byte[64];
    private boolean fetchedFromRun;

    /** Creates a view that knows of no deletes. */
    ClusterView(Pages pages) {
        this(pages, new Marks());
    }

    ClusterView(Pages pages, Marks marks) {
        this.pages = pages;
        this.marks = marks;
    }

    ClusterView open(MemorySegment content) {
        page = content;
        layout = new ClusterLayout(
                content.get(Bytes.INT, ClusterLayout.ROW_BYTES), content.get(Bytes.INT, ClusterLayout.COUNT));
        deleted = marks.of(content.get(Bytes.INT, ClusterLayout.SLOT));
        return this;
    }

    ClusterView open(long number) {
        return open(pages.map(number));
    }

    int count() {
        return layout.count();
    }

    Block block() {
        return new Block(page, ClusterLayout.BLOCK, count());
    }

    long id(int member) {
        return page.get(Bytes.LONG, layout.place(member));
    }

    boolean isDeleted(int member) {
        return Marks.has(deleted, member);
    }

    int runs() {
        return page.get(Bytes.INT, ClusterLayout.RUN_COUNT);
    }

    long runPage(int run) {
        return page.get(Bytes.LONG, layout.run(run));
    }

    /** Copies a member's object to the start of {@link #buffer} and returns its length. */
    int fetch(int member) {
        int runs = runs();
        int run = 0;
        int first = 0;
        for (; run < runs; run++) {
            int after = page.get(Bytes.INT, layout.run(run) + END);
            if (member < after) {
                break;
            }
            first = after;
        }
        int start = member == first ? 0 : end(member - 1);
        int length = end(member) - start;
        if (length > buffer.length) {
            buffer = new byte[Math.max(length, 2 * buffer.length)];
        }
        fetchedFromRun = run < runs;
        MemorySegment source = fetchedFromRun ? pages.map(runPage(run)) : page;
        long at = fetchedFromRun ? start : (long) layout.run(runs) + start;
        MemorySegment.copy(source, ValueLayout.JAVA_BYTE, at, buffer, 0, length);
        return length;
    }

    byte[] buffer() {
        return buffer;
    }

    /** Returns true if the last fetch went beyond the cluster's own page. */
    boolean fetchedFromRun() {
        return fetchedFromRun;
    }

    Item item(int member) {
        int length = fetch(member);
        return new Item(id(member), Arrays.copyOf(buffer, length));
    }

    private int end(int member) {
        return page.get(Bytes.INT, layout.place(member) + END);
    }
}
