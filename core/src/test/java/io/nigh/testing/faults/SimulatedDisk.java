package io.nigh.testing.faults;

import io.nigh.storage.Disk;
import io.nigh.storage.DiskFile;
import io.nigh.storage.MemoryFile;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * One folder in memory that knows what has been synced. A power cut keeps that, and any part of the rest in any order.
 * Locks are not simulated.
 */
public final class SimulatedDisk implements Disk {
    /** What changes the disk. The syncs are told apart so that a test can leave out each one. */
    public enum Operation {
        WRITE,
        WRITE_SCRATCH,
        TRUNCATE,
        CHANGE_NAME,
        SYNC_NEW_FILE,
        SYNC_PAGES,
        SYNC_HEADER,
        SYNC_DIRECTORY
    }

    /** Runs before each operation, and may fail it or have it skipped. */
    public interface Watcher {
        boolean allows(Operation operation) throws IOException;
    }

    private static final int SECTOR = 512;
    private static final int HEADERS_END = 8192;

    /** A write, or without data a truncation. */
    private record Change(int position, byte[] data) {
        byte[] applyTo(byte[] file) {
            if (data == null) {
                return Arrays.copyOf(file, Math.min(file.length, position));
            }
            byte[] changed = position + data.length > file.length ? Arrays.copyOf(file, position + data.length) : file;
            System.arraycopy(data, 0, changed, position, data.length);
            return changed;
        }
    }

    private final Map<Path, Inode> names = new HashMap<>();
    private final Map<Path, Inode> durableNames = new HashMap<>();
    private final List<Consumer<Map<Path, Inode>>> unsyncedNames = new ArrayList<>();
    private Watcher watcher = _ -> true;
    private boolean toreAHeader;

    /** Returns a disk with one file, all of it durable. */
    public static SimulatedDisk holding(Path path, byte[] content) {
        SimulatedDisk disk = new SimulatedDisk();
        disk.add(path, content.clone());
        return disk;
    }

    public void watch(Watcher newWatcher) {
        watcher = newWatcher;
    }

    /** Returns what a file has, synced or not. */
    public byte[] content(Path path) throws IOException {
        Inode file = find(path);
        byte[] content = new byte[(int) file.size()];
        file.read(0, content);
        return content;
    }

    /** Returns whether the power cut that made this disk stopped in the middle of a header's sector. */
    public boolean toreAHeader() {
        return toreAHeader;
    }

    /** Returns a disk as a power cut at this moment might leave this one, which goes on unharmed. */
    public SimulatedDisk afterPowerCut(SplittableRandom random) {
        Map<Path, Inode> surviving = new TreeMap<>(durableNames);
        unsyncedNames.stream().filter(_ -> random.nextBoolean()).forEach(change -> change.accept(surviving));
        SimulatedDisk after = new SimulatedDisk();
        surviving.forEach((path, file) -> after.add(path, after.survivingContent(file, random)));
        return after;
    }

    /** Returns a disk as killing the process would leave this one: all is there, but of the data no more is synced. */
    public SimulatedDisk afterKill() {
        SimulatedDisk after = new SimulatedDisk();
        names.forEach((path, file) -> after.names.put(path, after.copyOf(file)));
        after.durableNames.putAll(after.names);
        return after;
    }

    private Inode copyOf(Inode file) {
        Inode copy = new Inode(file.durable.clone(), file.writing);
        for (Change change : file.unsynced) {
            if (change.data == null) {
                copy.live.truncate(change.position);
            } else {
                copy.live.write(change.position, change.data, change.data.length);
            }
            copy.unsynced.add(change);
        }
        return copy;
    }

    private byte[] survivingContent(Inode file, SplittableRandom random) {
        double share = random.nextInt(4) == 0 ? 1 : random.nextDouble();
        List<Change> reached = new ArrayList<>();
        for (Change change : file.unsynced) {
            if (change.data != null && random.nextInt(3) == 0) {
                tear(change, share, random, reached);
            } else if (random.nextDouble() < share) {
                reached.add(change);
            }
        }
        Collections.shuffle(reached, random);
        byte[] content = file.durable.clone();
        for (Change change : reached) {
            content = change.applyTo(content);
        }
        return content;
    }

    /** Keeps some sectors of a write. Now and then one of them ends in noise. */
    private void tear(Change write, double share, SplittableRandom random, List<Change> reached) {
        for (int at = 0; at < write.data.length; at += SECTOR) {
            if (random.nextDouble() < share) {
                byte[] sector = Arrays.copyOfRange(write.data, at, Math.min(at + SECTOR, write.data.length));
                if (random.nextInt(4) == 0) {
                    for (int i = random.nextInt(sector.length); i < sector.length; i++) {
                        sector[i] = (byte) random.nextInt();
                    }
                    toreAHeader |= write.position + at < HEADERS_END;
                }
                reached.add(new Change(write.position + at, sector));
            }
        }
    }

    @Override
    public boolean exists(Path path) {
        return names.containsKey(path);
    }

    @Override
    public DiskFile open(Path path, boolean readOnly) throws IOException {
        Inode file = find(path);
        file.isNew = false;
        return file;
    }

    @Override
    public DiskFile create(Path path) throws IOException {
        requireFree(path);
        Inode file = new Inode(new byte[0], Operation.WRITE);
        changeNames(folder -> folder.put(path, file));
        return file;
    }

    @Override
    public DiskFile temporary(Path beside) {
        return new Inode(new byte[0], Operation.WRITE_SCRATCH);
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        requireFree(to);
        Inode file = find(from);
        changeNames(folder -> folder.put(to, file));
        delete(from);
    }

    @Override
    public void delete(Path path) throws IOException {
        if (exists(path)) {
            changeNames(folder -> folder.remove(path));
        }
    }

    @Override
    public boolean syncDirectoryOf(Path path) throws IOException {
        if (watcher.allows(Operation.SYNC_DIRECTORY)) {
            unsyncedNames.forEach(change -> change.accept(durableNames));
            unsyncedNames.clear();
        }
        return true;
    }

    @Override
    public Closeable lock(Path path, boolean shared) {
        return () -> {};
    }

    private void add(Path path, byte[] content) {
        Inode file = new Inode(content, Operation.WRITE);
        names.put(path, file);
        durableNames.put(path, file);
    }

    private void changeNames(Consumer<Map<Path, Inode>> change) throws IOException {
        if (watcher.allows(Operation.CHANGE_NAME)) {
            change.accept(names);
            unsyncedNames.add(change);
        }
    }

    private Inode find(Path path) throws NoSuchFileException {
        if (!exists(path)) {
            throw new NoSuchFileException(path.toString());
        }
        return names.get(path);
    }

    private void requireFree(Path path) throws FileAlreadyExistsException {
        if (exists(path)) {
            throw new FileAlreadyExistsException(path.toString());
        }
    }

    private final class Inode implements DiskFile {
        private final MemoryFile live = new MemoryFile();
        private final List<Change> unsynced = new ArrayList<>();
        private final Operation writing;
        private byte[] durable;
        private boolean isNew = true;
        private boolean wroteHeaderLast;

        Inode(byte[] content, Operation writing) {
            this.durable = content;
            this.writing = writing;
            live.write(0, content, content.length);
        }

        @Override
        public long size() {
            return live.size();
        }

        @Override
        public void read(long position, byte[] into) throws IOException {
            live.read(position, into);
        }

        @Override
        public void write(long position, byte[] data, int length) throws IOException {
            try {
                if (watcher.allows(writing)) {
                    record(position, data, length);
                }
            } catch (IOException full) {
                record(position, data, length / 2);
                throw full;
            }
        }

        private void record(long position, byte[] data, int length) {
            live.write(position, data, length);
            unsynced.add(new Change(Math.toIntExact(position), Arrays.copyOf(data, length)));
            wroteHeaderLast = position < HEADERS_END;
        }

        @Override
        public void sync() throws IOException {
            Operation ofCommit = wroteHeaderLast ? Operation.SYNC_HEADER : Operation.SYNC_PAGES;
            wroteHeaderLast = false;
            if (watcher.allows(isNew ? Operation.SYNC_NEW_FILE : ofCommit)) {
                unsynced.forEach(change -> durable = change.applyTo(durable));
                unsynced.clear();
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            if (watcher.allows(Operation.TRUNCATE)) {
                live.truncate(size);
                unsynced.add(new Change(Math.toIntExact(size), null));
            }
        }

        @Override
        public MemorySegment map(long size) {
            return live.map(size);
        }

        @Override
        public void close() {}
    }
}
