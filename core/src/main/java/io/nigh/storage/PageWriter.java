package io.nigh.storage;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The open transaction. It writes only to blocks that neither the last commit nor a snapshot refers to. */
final class PageWriter implements WritablePages {
    private static final long DIRTY_BYTES = 16 << 20;

    /** What the heap spends on a dirty page beside its content. */
    private static final int DIRTY_OVERHEAD = 96;

    private final BlockFile file;
    private final Supplier<Scratch> scratches;
    private final Runnable beforeSpill;
    private final BlockSpace space;
    private final BitSet numbers = new BitSet();
    private final BitSet touched = new BitSet();

    /** Changed pages that are not in the file yet, least recently used first. The table has them as empty. */
    private final Map<Long, byte[]> dirty = new LinkedHashMap<>(64, 0.75f, true);

    private DraftTable draft;
    private long dirtyBytes;
    private int lowestFreeNumber = 1;
    private boolean viewIsStale;
    private boolean nodesGoLast;

    PageWriter(BlockFile file, Header header, PageTable committed, Supplier<Scratch> scratches, Runnable beforeSpill) {
        this.file = file;
        this.scratches = scratches;
        this.beforeSpill = beforeSpill;
        this.space = new BlockSpace(committed.file(), header, numbers);
        this.draft = new DraftTable(committed, header.root());
    }

    @Override
    public long allocate() {
        lowestFreeNumber = numbers.nextClearBit(lowestFreeNumber);
        claim(lowestFreeNumber);
        return lowestFreeNumber;
    }

    /** Allocates a page with a chosen number. */
    void claim(long page) {
        point(page, Extent.EMPTY);
        numbers.set((int) page);
    }

    @Override
    public void write(long page, byte[] content) {
        requireAllocated(page);
        point(page, Extent.EMPTY);
        forget(page);
        dirty.put(page, content);
        dirtyBytes += content.length + DIRTY_OVERHEAD;
        if (dirtyBytes > DIRTY_BYTES) {
            beforeSpill.run();
            spill(DIRTY_BYTES / 2);
        }
    }

    @Override
    public void free(long page) {
        requireAllocated(page);
        point(page, Extent.ABSENT);
        forget(page);
        numbers.clear((int) page);
        lowestFreeNumber = Math.min(lowestFreeNumber, (int) page);
    }

    @Override
    public byte[] read(long page) {
        byte[] content = dirty.get(page);
        return content != null ? content.clone() : table().read(page);
    }

    @Override
    public MemorySegment map(long page) {
        if (dirty.containsKey(page)) {
            store(page);
        }
        return table().map(page);
    }

    @Override
    public int length(long page) {
        byte[] content = dirty.get(page);
        return content != null ? content.length : draft.table().length(page);
    }

    @Override
    public Scratch scratch() {
        return scratches.get();
    }

    BlockSpace space() {
        return space;
    }

    /** Returns the table, over a view that has everything written so far. */
    PageTable table() {
        if (viewIsStale) {
            draft.use(file.view());
            viewIsStale = false;
        }
        return draft.table();
    }

    /** Writes the least recently used pages until so many bytes are left, in the order of their numbers. */
    void spill(long keep) {
        space.reclaim();
        List<Long> pages = new ArrayList<>();
        long left = dirtyBytes;
        for (Map.Entry<Long, byte[]> page : dirty.entrySet()) {
            if (left <= keep) {
                break;
            }
            left -= page.getValue().length + DIRTY_OVERHEAD;
            pages.add(page.getKey());
        }
        pages.sort(null);
        pages.forEach(this::store);
    }

    /** Returns where the page or table node that owns a block lies. */
    Extent extentAt(int block) {
        int owner = space.owner(block);
        return owner > 0 ? draft.table().find(owner) : new Extent(block, Extent.BLOCK, 0);
    }

    /**
     * Moves what owns a block to the start of a free run. The checksum moves with it, so damage stays visible. A table
     * node goes to the lowest free block instead, once the table is sealed.
     */
    void move(int block, int target) {
        int owner = space.owner(block);
        if (owner < 0) {
            draft.touch(BlockSpace.firstPageOfNode(owner), BlockSpace.levelOfNode(owner));
            return;
        }
        Extent from = extentAt(block);
        byte[] content = (touched.get(owner) ? table() : draft.table()).file().copy(from);
        point(owner, put(target, owner, content, from.checksum()));
    }

    /** Has this transaction's table nodes written at the end of the file, where they split no hole. */
    void sendNodesToTheEnd() {
        nodesGoLast = true;
    }

    /** Writes the changed table nodes, after which the file has all of the transaction, and returns its header. */
    Header seal(int version, long commit) {
        Extent root = draft.seal((old, level, firstPage, content) -> {
            space.release(old);
            return content.length == 0 ? Extent.ABSENT : put(BlockSpace.nodeOwner(level, firstPage), content);
        });
        touched.clear();
        nodesGoLast = false;
        return new Header(version, commit, space.top(), draft.table().height(), root);
    }

    void rollback(PageTable committed, Extent root) {
        dirty.clear();
        dirtyBytes = 0;
        file.discard();
        // Each page is restored in turn. A committed run is never reused within a transaction, so none is in the way.
        touched.stream().forEach(page -> {
            Extent before = committed.find(page);
            space.restore(page, draft.table().find(page), before);
            numbers.set(page, before.exists());
        });
        touched.clear();
        space.rolledBack();
        nodesGoLast = false;
        lowestFreeNumber = 1;
        draft = new DraftTable(committed, root);
    }

    private void store(long page) {
        byte[] content = Objects.requireNonNull(dirty.get(page));
        forget(page);
        if (content.length > 0) {
            point(page, put((int) page, content));
        }
    }

    private Extent put(int owner, byte[] content) {
        int start = nodesGoLast && owner < 0
                ? space.holes().end()
                : space.holes().lowestFit(Extent.blocksFor(content.length));
        return put(start, owner, content, Extent.checksumOf(content, content.length));
    }

    private Extent put(int start, int owner, byte[] content, int checksum) {
        space.take(start, Extent.blocksFor(content.length), owner);
        viewIsStale = true;
        file.write(start, content);
        return new Extent(start, content.length, checksum);
    }

    private void point(long page, Extent extent) {
        file.requireSound();
        space.release(draft.set(page, extent));
        touched.set((int) page);
    }

    private void forget(long page) {
        byte[] content = dirty.remove(page);
        if (content != null) {
            dirtyBytes -= content.length + DIRTY_OVERHEAD;
        }
    }

    private void requireAllocated(long page) {
        if (page <= NONE || page > Integer.MAX_VALUE || !numbers.get((int) page)) {
            throw new IllegalStateException("page " + page + " is not allocated");
        }
    }
}
