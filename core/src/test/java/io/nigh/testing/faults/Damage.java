package io.nigh.testing.faults;

import io.nigh.Entry;
import io.nigh.Nigh;
import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.storage.Disk;
import io.nigh.storage.PageSnapshot;
import io.nigh.storage.PageStore;
import io.nigh.testing.faults.SimulatedDisk.Operation;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** Damages copies of one database, and requires each fault to be named and never to become a wrong answer. */
public final class Damage<T> {
    private static final Path PATH = Path.of("hurt.nigh");
    private static final int BLOCK = 4096;

    /** Every node of the page table is at least so long. */
    private static final int TABLE_ENTRY = 12;

    private record Page(long number, int offset, int length) {}

    private final Setup<T> setup;
    private final SplittableRandom random;
    private final Contents<T> contents;
    private final Contents<T> older;
    private final byte[] file;

    /** The file just before its last commit wrote the second header. */
    private final byte[] halfway;

    private final List<Page> pages = new ArrayList<>();
    private final List<Double> salvagedShares = new ArrayList<>();

    public Damage(Setup<T> setup, long seed) throws IOException {
        this.setup = setup;
        this.random = new SplittableRandom(seed);
        SimulatedDisk disk = new SimulatedDisk();
        try (Script<T> script = new Script<>(setup, disk, PATH, seed)) {
            script.run(setup.isGentle() ? Script.AMID_REFIT - 1 : 2);
            older = script.acknowledged();
            List<byte[]> beforeEachWrite = new ArrayList<>();
            disk.watch(operation -> operation != Operation.WRITE || beforeEachWrite.add(disk.content(PATH)));
            script.run(1);
            contents = script.acknowledged();
            halfway = beforeEachWrite.getLast();
        }
        file = disk.content(PATH);
        long base = disk.open(PATH, true).map(file.length).address();
        try (PageStore store = PageStore.open(disk, PATH, true);
                PageSnapshot snapshot = store.snapshot()) {
            snapshot.forEachPage(page -> {
                MemorySegment bytes = snapshot.map(page);
                if (bytes.byteSize() > 0) {
                    pages.add(new Page(page, (int) (bytes.address() - base), (int) bytes.byteSize()));
                }
            });
        }
    }

    /** Flips a bit in each live page in turn, and returns how many there are. */
    public int flipEachPage() {
        for (Page page : pages) {
            SimulatedDisk disk = flipped(file, page.offset + random.nextInt(page.length));
            Require.passes(setup + ", page " + page.number, () -> {
                String report = String.join("\n", examine(disk, PATH));
                Require.that(report.contains("page " + page.number + " "), "the page is not named in: " + report);
                requireWritesToHideNothing(disk);
            });
        }
        return pages.size();
    }

    /** Flips a bit in each other block, which is free or has the page table. Returns how many were reported. */
    public int flipEachOtherBlock() {
        BitSet live = new BitSet();
        pages.forEach(page -> live.set(page.offset / BLOCK, Math.ceilDiv(page.offset + page.length, BLOCK)));
        List<String> reports = new ArrayList<>();
        for (int block = live.nextClearBit(2); block < file.length / BLOCK; block = live.nextClearBit(block + 1)) {
            SimulatedDisk disk = flipped(file, block * BLOCK + random.nextInt(TABLE_ENTRY));
            Require.passes(
                    setup + ", block " + block,
                    () -> examine(disk, PATH).stream().limit(1).forEach(reports::add));
        }
        Require.that(reports.stream().anyMatch(report -> report.contains("page table")), "no table damage was found");
        return reports.size();
    }

    /** Flips a bit in each header. That loses a commit only if a crash has kept its twin from being written. */
    public void flipEachHeader() {
        flipHeader(file, 0, contents);
        flipHeader(file, 1, contents);
        flipHeader(halfway, 0, older);
        flipHeader(halfway, 1, contents);
    }

    private void flipHeader(byte[] original, int slot, Contents<T> expected) {
        try (Nigh<T> database = setup.openReadOnly(flipped(original, slot * BLOCK + random.nextInt(512)), PATH)) {
            Require.that(database.warnings().toString().contains("damaged header"), "there is no warning");
            Require.that(database.check().toString().contains("damaged header"), "check does not name the header");
            expected.requireIn(database, random);
        }
    }

    /** Cuts a real file at random lengths that lose live bytes, since only a real mapping could end the JVM. */
    public void truncate(Path path, int times) throws IOException {
        int liveEnd =
                pages.stream().mapToInt(page -> page.offset + page.length).max().orElseThrow();
        for (int i = 0; i < times; i++) {
            int length = random.nextInt(Long.BYTES, liveEnd);
            Files.write(path, Arrays.copyOf(file, length));
            Require.passes(
                    setup + ", cut to " + length,
                    () -> Require.that(!examine(Disk.LOCAL, path).isEmpty(), "check found nothing"));
        }
    }

    /** Returns the mean share of the objects that salvage recovered after the damage so far that was reported. */
    public double salvagedShare() {
        return salvagedShares.stream().mapToDouble(share -> share).average().orElse(1);
    }

    private SimulatedDisk flipped(byte[] original, int offset) {
        byte[] copy = original.clone();
        copy[offset] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        return SimulatedDisk.holding(PATH, copy);
    }

    /** Returns what opening or checking reports. */
    private List<String> examine(Disk disk, Path path) {
        Nigh<T> opened;
        try {
            opened = setup.openReadOnly(disk, path);
        } catch (NighException e) {
            requireDamage(e);
            salvagedShares.add(0.0);
            return List.of(e.getMessage());
        }
        try (Nigh<T> database = opened) {
            boolean failed = readsFail(database);
            List<String> problems = database.check();
            Require.that(!failed || !problems.isEmpty(), "a read met damage that check did not");
            List<Entry<T>> saved = new ArrayList<>();
            List<String> losses = database.salvage(saved::add);
            Require.that(
                    saved.stream().allMatch(losses.isEmpty() ? contents::has : contents::hasObject),
                    "salvage made an object up");
            Require.that(saved.stream().map(Entry::key).distinct().count() == saved.size(), "salvage repeats a key");
            Require.that(saved.size() == contents.size() || !losses.isEmpty(), "salvage lost objects in silence");
            if (!problems.isEmpty()) {
                salvagedShares.add((double) saved.size() / contents.size());
            }
            return problems;
        }
    }

    /** Optimizing may fail or may mend the file, but must not put a good checksum on bad data. */
    private void requireWritesToHideNothing(Disk disk) {
        fails(() -> {
            try (Nigh<T> database = setup.open(disk, PATH)) {
                fails(database::optimize);
                Require.that(!readsFail(database) || !database.check().isEmpty(), "optimize hid the damage");
            }
        });
    }

    private boolean readsFail(Nigh<T> database) {
        String key = contents.keys().get(random.nextInt(contents.size()));
        boolean search = fails(() -> contents.requireSearch(database, random));
        boolean get =
                fails(() -> Require.that(database.get(key).filter(contents::has).isPresent(), "get is wrong"));
        return fails(() -> contents.requireIn(database, random)) || search || get;
    }

    private static boolean fails(Runnable read) {
        try {
            read.run();
            return false;
        } catch (NighException e) {
            requireDamage(e);
            return true;
        }
    }

    private static void requireDamage(NighException e) {
        if (e.reason() != Reason.DAMAGED) {
            throw e;
        }
    }
}
