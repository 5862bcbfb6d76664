package io.nigh.index.sieve;

import static io.nigh.index.sieve.ClusterLayout.END;

import io.nigh.index.Addressable;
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
    private long objectAt;
    private int objectLength;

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

    int slot() {
        return page.get(Bytes.INT, ClusterLayout.SLOT);
    }

    /**
     * Returns the member with an id, or −1 if there is none or it is deleted. Ids mostly rise along a cluster, so it
     * looks outward from where the id would be if they rose evenly.
     */
    int indexOf(long id) {
        int last = count() - 1;
        long lowest = id(0);
        int guess = Math.clamp((long) ((double) (id - lowest) / (id(last) - lowest) * last), 0, last);
        for (int below = guess, above = guess + 1; below >= 0 || above <= last; below--, above++) {
            int member = below >= 0 && id(below) == id ? below : above <= last && id(above) == id ? above : -1;
            if (member >= 0) {
                return isDeleted(member) ? -1 : member;
            }
        }
        return -1;
    }

    /** Gathers a member's sketch from its columns. */
    byte[] row(int[] columns, int member) {
        Block block = block();
        byte[] row = new byte[layout.rowBytes()];
        int offset = 0;
        for (int width : columns) {
            long cell = block.column(offset) + (long) member * width;
            MemorySegment.copy(page, ValueLayout.JAVA_BYTE, cell, row, offset, width);
            offset += width;
        }
        return row;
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

    /** Returns true if any member {@link #repeats}. */
    boolean hasRepeats() {
        return has(ClusterLayout.HAS_REPEATS);
    }

    /**
     * Returns true if a member's object is known to equal that of the member before it, which has a lower id and may be
     * deleted.
     */
    boolean repeats(int member) {
        return (page.get(Bytes.INT, layout.place(member) + END) & ClusterLayout.REPEATS) != 0;
    }

    /** Copies a member's object to the start of {@link #buffer} and returns its length. */
    int fetch(int member) {
        MemorySegment source = locate(member);
        if (objectLength > buffer.length) {
            buffer = new byte[Math.max(objectLength, 2 * buffer.length)];
        }
        MemorySegment.copy(source, ValueLayout.JAVA_BYTE, objectAt, buffer, 0, objectLength);
        return objectLength;
    }

    /** Names the address of each live member, given the number of the cluster's own page. */
    void forEachAddress(long own, Addressable.Visitor visitor) {
        for (int member = 0; member < count(); member++) {
            if (!isDeleted(member)) {
                int run = runOf(member);
                visitor.accept(id(member), fetchedFromRun ? runPage(run) : own, objectAt, objectLength);
            }
        }
    }

    /** Returns the page that has a member's object, and notes where in it. */
    private MemorySegment locate(int member) {
        int run = runOf(member);
        return fetchedFromRun ? pages.map(runPage(run)) : page;
    }

    /** Notes where a member's object lies, and returns its run, or the count of runs if it is in the tail. */
    private int runOf(int member) {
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
        boolean hasGaps = has(ClusterLayout.HAS_GAPS);
        int start = hasGaps ? page.get(Bytes.INT, layout.start(runs, member)) : member == first ? 0 : end(member - 1);
        objectLength = end(member) - start;
        fetchedFromRun = run < runs;
        objectAt = fetchedFromRun ? start : (long) layout.tail(runs, hasGaps) + start;
        return run;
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
        return page.get(Bytes.INT, layout.place(member) + END) & ~ClusterLayout.REPEATS;
    }

    private boolean has(int flag) {
        return (page.get(Bytes.INT, ClusterLayout.FLAGS) & flag) != 0;
    }
}
