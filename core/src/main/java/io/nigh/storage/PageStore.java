package io.nigh.storage;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file of logical pages with atomic, durable commits, by shadow paging.
 *
 * <p>Any thread may take a {@link #snapshot} at any time. Everything else belongs to the one writer, and the caller
 * sees to it that there is only one.
 */
public final class PageStore implements AutoCloseable {
    static final Closeable NO_LOCK = () -> {};

    private final Disk disk;
    private final String name;
    private final DiskFile diskFile;
    private final BlockFile file;
    private final FileGuard guard;
    private final Closeable lock;
    private final FileScratch.Source scratch;
    private final boolean readOnly;
    private final HeaderSlots opened;
    private final List<String> warnings = new ArrayList<>();
    private Header header;
    private @Nullable PageWriter writer;

    /** No snapshot, and no header that may be on the disk, needs a block from here on. */
    private int safeEnd;

    private volatile PageSnapshot current;
    private volatile boolean closed;

    PageStore(
            Disk disk,
            String name,
            DiskFile diskFile,
            HeaderSlots headers,
            Closeable lock,
            FileScratch.Source scratch,
            boolean readOnly)
            throws IOException {
        this.disk = disk;
        this.name = name;
        this.diskFile = diskFile;
        this.file = new BlockFile(diskFile, name);
        this.opened = headers;
        this.header = headers.current();
        this.safeEnd = header.blocks();
        this.lock = lock;
        this.scratch = scratch;
        this.readOnly = readOnly;
        this.guard = new FileGuard(diskFile, name);
        warnings.addAll(headers.warnings(name, file.size(), !readOnly));
        this.current = new PageSnapshot(
                disk, scratch, guard, header, PageTable.open(file.view(), header), List.copyOf(warnings));
        guard.expectHeader(file.view(), headers.slot());
    }

    /** Opens a file at its last commit. There is no recovery to do: what a crash left unfinished is free space. */
    public static PageStore open(Disk disk, Path path, boolean readOnly) {
        return StoreFiles.open(disk, path, readOnly);
    }

    /** Makes a file whose first commit holds what {@code init} writes, and opens it. The first page allocated is 1. */
    public static PageStore create(Disk disk, Path path, Consumer<WritablePages> init) {
        StoreFiles.publish(disk, path, Header.VERSION, init::accept);
        return open(disk, path, false);
    }

    /** Makes a store in native memory, whose first commit holds what {@code init} writes. */
    public static PageStore inMemory(Consumer<WritablePages> init) {
        try {
            PageStore store = new PageStore(
                    Disk.LOCAL,
                    "the in-memory database",
                    new MemoryFile(),
                    HeaderSlots.BLANK,
                    NO_LOCK,
                    MemoryFile::new,
                    false);
            store.firstCommit(Header.VERSION, init::accept);
            return store;
        } catch (IOException e) {
            throw Failures.io("create an in-memory database", e);
        }
    }

    /** Returns the last commit. The caller closes it. */
    public PageSnapshot snapshot() {
        while (true) {
            requireOpen();
            PageSnapshot snapshot = current;
            if (snapshot.tryRetain()) {
                return snapshot;
            }
        }
    }

    /** Returns the pages of the open transaction: always the same instance. */
    public WritablePages writer() {
        return pageWriter();
    }

    /**
     * Makes the writer's changes durable and visible. If it throws, the file has either this commit or the one before,
     * and takes no writes until it is reopened.
     */
    public void commit() {
        PageWriter pages = pageWriter();
        commit(pages, new Compactor(pages)::inPassing, pages.space().holes().end() / 16);
    }

    /** Commits after some moves, and cuts the file shorter if more than so many blocks at its end are free. */
    private void commit(PageWriter pages, Runnable moves, int slack) {
        boolean done = false;
        try {
            requireWritable();
            pages.spill(0);
            moves.run();
            Header next = pages.seal(Header.VERSION, header.commit() + 1);
            // Without this sync the header could reach the disk before the pages that it points to.
            file.sync();
            safeEnd = Math.max(safeEnd, next.blocks());
            guard.expectAnyHeader();
            // A torn header fails its checksum, and its twin still has the last commit.
            file.write(0, next.encode());
            file.sync();
            // The twin guards against later damage. The next commit's first sync makes it durable in time.
            file.write(1, next.encode());
            // Only now is it certain that the commit went into the file that has the name.
            guard.requireInPlace();
            show(pages, next, slack);
            done = true;
        } finally {
            if (!done) {
                file.fail(new NighException(Reason.IO, "a commit was cut short"));
            }
        }
    }

    private void show(PageWriter pages, Header next, int slack) {
        file.flush();
        guard.expectHeader(file.view(), 0);
        header = next;
        PageSnapshot previous = current;
        pages.space().committed(previous);
        safeEnd = pages.space().holes().end();
        if (file.size() > Extent.offsetOf(safeEnd) + Extent.offsetOf(slack)) {
            file.trim(safeEnd);
        }
        PageTable table = pages.table();
        current = new PageSnapshot(
                disk, scratch, guard, header, new PageTable(file.view(), table.height(), table.root()), List.of());
        previous.close();
    }

    /** One sync is enough, since nobody can open the file yet. */
    void firstCommit(int version, Consumer<PageWriter> content) {
        PageWriter pages = pageWriter();
        content.accept(pages);
        pages.spill(0);
        Header first = pages.seal(version, 1);
        file.write(0, first.encode());
        file.write(1, first.encode());
        file.sync();
        show(pages, first, 0);
    }

    /** Drops the writer's changes. It never fails, and does nothing if there are none. */
    public void rollback() {
        // What another program has written into the file must not be cut.
        if (writer == null || closed || !isIntact()) {
            return;
        }
        if (!file.hasFailed()) {
            writer.rollback(current.table(), header.root());
            file.trim(writer.space().holes().end());
        } else {
            // A full disk gets its space back. The failed commit's header may be on the disk, so its blocks stay.
            file.trim(safeEnd);
        }
    }

    /** Compacts for as long as it helps. */
    public void compact() {
        compact(Long.MAX_VALUE, () -> true);
    }

    /**
     * Moves pages to the front and cuts the file shorter, in several commits, the first of which includes any open
     * changes. Space that an open snapshot holds cannot be given back, so a caller that keeps the latest snapshot must
     * swap it for a new one after each commit.
     *
     * @param mostBytes while the file is longer than this, even the smallest holes are closed
     * @param afterCommit is called after each commit, and returns whether to go on
     */
    public void compact(long mostBytes, BooleanSupplier afterCommit) {
        PageWriter pages = pageWriter();
        Compactor compactor = new Compactor(pages);
        do {
            commit(pages, () -> {}, 0);
            if (!afterCommit.getAsBoolean()) {
                return;
            }
            pages.space().reclaim();
        } while (compactor.step() || hasFreeEnd(pages) || (file.size() > mostBytes && compactor.squeeze()));
    }

    private boolean hasFreeEnd(PageWriter pages) {
        int end = pages.space().holes().end();
        long before = file.size();
        file.trim(end);
        // One more commit then shows the new length to snapshots.
        return file.size() < before;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Returns what opening had to work around. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns what keeps the file from being read or written, as of now. Any thread may ask. */
    public Optional<NighException> fault() {
        try (PageSnapshot latest = snapshot()) {
            latest.requireIntact();
            guard.requireInPlace();
            file.requireSound();
            return Optional.empty();
        } catch (NighException fault) {
            return Optional.of(fault);
        }
    }

    /** Throws if a commit could not succeed. It asks the file system, so it suits the start of a transaction. */
    public void requireWritable() {
        requireOpen();
        if (!readOnly) {
            current.requireIntact();
            guard.requireInPlace();
        }
        pageWriter();
    }

    private boolean isIntact() {
        try {
            current.requireIntact();
            return true;
        } catch (NighException fault) {
            return false;
        }
    }

    /** Drops uncommitted changes, tidies up and releases the file. Reading a snapshot of a file then fails cleanly. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        try (lock;
                diskFile) {
            try {
                rollback();
                if (writer != null
                        && !(diskFile instanceof MemoryFile)
                        && header.commit() > opened.current().commit()) {
                    tidy(writer);
                }
            } finally {
                closed = true;
                current.close();
            }
        } catch (IOException e) {
            throw Failures.io("close " + name, e);
        }
    }

    /** Gives back the room that the last commits needed for their copies, with no more work than writing has been. */
    private void tidy(PageWriter pages) {
        BlockSpace space = pages.space();
        long limit = 2 * space.taken();
        Compactor compactor = new Compactor(pages);
        try {
            requireWritable();
            space.reclaim();
            while (compactor.isLoose() && space.taken() < limit && compactor.stepDown()) {
                commit(pages, () -> {}, 0);
                space.reclaim();
            }
        } catch (NighException e) {
            // Every commit is durable already, and the file merely stays longer.
        }
        rollback();
    }

    private PageWriter pageWriter() {
        requireOpen();
        if (readOnly) {
            throw new NighException(Reason.READ_ONLY, name + " is open for reading only");
        }
        file.requireSound();
        if (writer == null) {
            opened.reconcile(file);
            writer = new PageWriter(
                    file, header, current.table(), () -> new FileScratch(scratch, name), this::requireWritable);
        }
        return writer;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException(name + " is closed");
        }
    }
}
