package io.nigh.storage;

import io.nigh.error.NighException;
import io.nigh.util.Checkpoint;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * The pages of one commit, whose blocks are not reused while anybody holds it. All holders share one instance: each
 * {@link PageStore#snapshot} and each {@link #retain} is matched by exactly one {@link #close}.
 */
public final class PageSnapshot implements Pages, AutoCloseable {
    private final Disk disk;
    private final FileScratch.Source scratch;
    private final FileGuard guard;
    private final Header header;
    private final PageTable table;
    private final List<String> warnings;
    private final AtomicInteger holders = new AtomicInteger(1);

    PageSnapshot(
            Disk disk,
            FileScratch.Source scratch,
            FileGuard guard,
            Header header,
            PageTable table,
            List<String> warnings) {
        this.disk = disk;
        this.scratch = scratch;
        this.guard = guard;
        this.header = header;
        this.table = table;
        this.warnings = warnings;
    }

    @Override
    public byte[] read(long page) {
        return table.read(page);
    }

    @Override
    public MemorySegment map(long page) {
        return table.map(page);
    }

    @Override
    public int length(long page) {
        return table.length(page);
    }

    /** Opens an empty scratch area, which the caller closes. */
    public Scratch scratch() {
        return new FileScratch(scratch, table.file().name());
    }

    /** Returns the number of this commit, which counts from 1. */
    public long commit() {
        return header.commit();
    }

    /** Throws a damage error if another program has cut the file short or written over it. It costs one system call. */
    public void requireIntact() {
        guard.requireIntact(table.file(), Math.min(fileBytes(), Extent.offsetOf(header.blocks())));
    }

    /** Returns how long the file was just after this commit. */
    public long fileBytes() {
        return table.file().size();
    }

    /** Names every page, in ascending order. */
    public void forEachPage(LongConsumer action) {
        PageTable.walk(table.file(), header, (page, _) -> action.accept(page));
    }

    /** Verifies every checksum anew, and that no two pages share a block. Describes each fault. */
    public void check(Consumer<String> problems) {
        warnings.forEach(problems);
        FileView file = table.file();
        BitSet taken = new BitSet();
        taken.set(0, Header.SLOTS);
        PageTable.walk(file, header, new PageTable.Visitor() {
            @Override
            public void page(long page, Extent extent) {
                Checkpoint.poll();
                try {
                    file.verify(extent, "page", page);
                    take(page, extent);
                } catch (NighException damage) {
                    table.distrust(page);
                    damaged(damage);
                }
            }

            @Override
            public void node(int level, long firstPage, Extent extent) {
                take(firstPage, extent);
            }

            @Override
            public void damaged(NighException damage) {
                problems.accept(String.valueOf(damage.getMessage()));
            }

            private void take(long page, Extent extent) {
                int end = extent.block() + extent.blocks();
                if (end > header.blocks() || !taken.get(extent.block(), end).isEmpty()) {
                    damaged(Failures.damaged(file.name(), "page " + page + " lies in blocks that are not its own"));
                }
                taken.set(extent.block(), end);
            }
        });
    }

    /** Writes these pages, verified and packed, to a new file of the same format that appears whole or not at all. */
    public void copyTo(Path copy) {
        FileView file = table.file();
        StoreFiles.publish(
                disk,
                copy,
                header.version(),
                writer -> PageTable.walk(file, header, (page, extent) -> {
                    Checkpoint.poll();
                    file.verify(extent, "page", page);
                    writer.claim(page);
                    writer.write(page, file.copy(extent));
                }));
    }

    /** Adds a holder, on behalf of one that there is already. */
    public PageSnapshot retain() {
        if (!tryRetain()) {
            throw new IllegalStateException("the snapshot is closed");
        }
        return this;
    }

    /** Adds a holder, unless the last one has let go. */
    public boolean tryRetain() {
        return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    @Override
    public void close() {
        holders.getAndUpdate(count -> Math.max(0, count - 1));
    }

    boolean isOpen() {
        return holders.get() > 0;
    }

    PageTable table() {
        return table;
    }
}
