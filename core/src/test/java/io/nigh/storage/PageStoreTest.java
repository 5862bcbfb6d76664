package io.nigh.storage;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.util.Bytes;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageStoreTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @TempDir
    Path folder;

    private Path path;

    @BeforeEach
    void name() {
        path = folder.resolve("pages.nigh");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomChangesMatchAMapAndLeaveSnapshotsAlone(boolean inMemory) {
        PageStore store = inMemory ? PageStore.inMemory(_ -> {}) : PageStore.create(Disk.LOCAL, path, _ -> {});
        NavigableMap<Long, byte[]> committed = new TreeMap<>();
        Map<PageSnapshot, NavigableMap<Long, byte[]>> held = new HashMap<>();
        for (int round = 0; round < 120; round++) {
            NavigableMap<Long, byte[]> pages = new TreeMap<>(committed);
            for (int step = random.nextInt(round % 10 == 0 ? 600 : 30); step > 0; step--) {
                change(store.writer(), pages, round % 40 == 30 ? 0.9 : 0.2);
            }
            int fate = random.nextInt(12);
            if (fate < 2) {
                store.rollback();
            } else if (fate == 2 && !inMemory) {
                store.close();
                held.clear();
                store = PageStore.open(Disk.LOCAL, path, false);
            } else {
                Runnable commit = fate == 3 ? store::compact : store::commit;
                commit.run();
                committed = pages;
            }
            PageSnapshot latest = store.snapshot();
            if (held.putIfAbsent(latest, committed) != null) {
                latest.close();
            }
            held.forEach(PageStoreTest::assertHolds);
            for (PageSnapshot snapshot : List.copyOf(held.keySet())) {
                if (random.nextInt(3) == 0) {
                    held.remove(snapshot);
                    snapshot.close();
                }
            }
        }
        store.close();
    }

    @Test
    void aTransactionLargerThanTheBufferReusesItsOwnBlocks() throws IOException {
        try (PageStore store = PageStore.create(Disk.LOCAL, path, _ -> {})) {
            NavigableMap<Long, byte[]> pages = fill(store, 300, 100_000);
            for (int pass = 0; pass < 3; pass++) {
                pages.replaceAll((page, _) -> write(store.writer(), page, 100_000));
            }
            store.commit();
            assertHolds(store, pages);
            assertThat(Files.size(path)).isLessThan(300 * 110_000);
        }
    }

    @Test
    void aTableOfThreeLevelsSurvivesReopening() {
        NavigableMap<Long, byte[]> pages;
        try (PageStore store = PageStore.create(Disk.LOCAL, path, _ -> {})) {
            pages = fill(store, 200, 10);
            store.commit();
            pages.putAll(fill(store, 66_000, 0));
            pages.putAll(fill(store, 10, 10));
            store.commit();
        }
        try (PageStore store = PageStore.open(Disk.LOCAL, path, true)) {
            assertHolds(store, pages);
        }
    }

    @Test
    void compactionPacksPagesThatFitNoHole() throws IOException {
        try (PageStore store = PageStore.create(Disk.LOCAL, path, _ -> {})) {
            NavigableMap<Long, byte[]> pages = fill(store, 1000, 4096);
            pages.putAll(fill(store, 10, 10 * 4096));
            store.commit();
            for (long page = 1; page <= 1000; page += 2) {
                store.writer().free(page);
                pages.remove(page);
            }
            store.compact();
            assertHolds(store, pages);
            assertThat(Files.size(path)).isLessThan(640 * 4096);
        }
    }

    @Test
    void ordinaryCommitsShrinkAFileThatIsMostlyFree() throws IOException {
        try (PageStore store = PageStore.create(Disk.LOCAL, path, _ -> {})) {
            NavigableMap<Long, byte[]> pages = fill(store, 500, 16_000);
            store.commit();
            pages.replaceAll((page, _) -> write(store.writer(), page, 16_000));
            store.commit();
            assertThat(Files.size(path)).isGreaterThan(16_000_000);
            for (int commit = 0; commit < 8; commit++) {
                pages.put(1L, write(store.writer(), 1, 100));
                store.commit();
            }
            assertHolds(store, pages);
            assertThat(Files.size(path)).isLessThan(10_500_000);
        }
    }

    @Test
    void anOldSnapshotHoldsOnlyItsOwnBlocks() throws IOException {
        try (PageStore store = PageStore.create(Disk.LOCAL, path, pages -> write(pages, pages.allocate(), 50));
                PageSnapshot old = store.snapshot()) {
            byte[] first = old.read(1);
            for (int commit = 0; commit < 50; commit++) {
                write(store.writer(), 1, 50);
                store.commit();
            }
            assertThat(old.read(1)).isEqualTo(first);
            assertThat(Files.size(path)).isLessThan(16 * 4096);
        }
    }

    @Test
    void aDamagedHeaderLosesNothingIsReportedAndIsMended() throws IOException {
        NavigableMap<Long, byte[]> pages;
        try (PageStore store = PageStore.create(Disk.LOCAL, path, _ -> {})) {
            pages = fill(store, 5, 100);
            store.commit();
        }
        for (int slot = 0; slot < 2; slot++) {
            byte[] file = Files.readAllBytes(path);
            file[slot * 4096 + 20] ^= 1;
            Files.write(path, file);
            try (PageStore store = PageStore.open(Disk.LOCAL, path, false)) {
                assertThat(store.warnings()).singleElement().asString().contains("damaged header");
                store.commit();
                assertHolds(store, pages);
            }
        }
    }

    @Test
    void closingGivesBackTheRoomThatTheLastCommitNeeded() throws IOException {
        NavigableMap<Long, byte[]> pages;
        try (PageStore store = PageStore.create(Disk.LOCAL, path, _ -> {})) {
            pages = fill(store, 200, 4096);
            store.commit();
            pages.replaceAll((page, _) -> write(store.writer(), page, 4096));
            store.commit();
        }
        assertThat(Files.size(path)).isLessThan(210 * 4096);
        try (PageStore store = PageStore.open(Disk.LOCAL, path, true)) {
            assertHolds(store, pages);
        }
    }

    @Test
    void damagedNewerAndForeignFilesAreThreeErrors() throws IOException {
        assertFails(Reason.NOT_FOUND, "does not exist", () -> PageStore.open(Disk.LOCAL, path, true));
        assertFails(Reason.NOT_A_DATABASE, "folder", () -> PageStore.open(Disk.LOCAL, folder, true));
        PageStore.create(Disk.LOCAL, path, _ -> {}).close();
        byte[] file = Files.readAllBytes(path);
        file[8] = 3;
        file[4096 + 8] = 3;
        assertRefused(file, Reason.DAMAGED, "headers");
        Bytes.putInt(file, 508, Extent.checksumOf(file, 508));
        assertRefused(file, Reason.NEWER_FORMAT, "format 3");
        assertRefused(new byte[0], Reason.NOT_A_DATABASE, "empty");
        assertRefused(new byte[10_000], Reason.NOT_A_DATABASE, "not a Nigh database");
    }

    @Test
    void creationIsAllOrNothingAndNeverReplacesAFile() throws IOException {
        assertThatIllegalStateException()
                .isThrownBy(() -> PageStore.create(Disk.LOCAL, path, _ -> {
                    throw new IllegalStateException();
                }));
        assertThat(folder).isEmptyDirectory();
        Files.writeString(path, "precious");
        assertFails(Reason.IO, "already exists", () -> PageStore.create(Disk.LOCAL, path, _ -> {}));
        assertThat(path).hasContent("precious");
    }

    @Test
    void leftoversOfAKilledProcessAreClearedAway() throws IOException {
        Files.createFile(folder.resolve("pages.nigh.lock"));
        Files.writeString(folder.resolve("pages.nigh.unfinished"), "half");
        try (PageStore store = PageStore.create(Disk.LOCAL, path, _ -> {});
                Scratch scratch = store.writer().scratch()) {
            long first = scratch.append(new byte[] {1, 2});
            assertThat(scratch.read(scratch.append(new byte[] {3}), 1)).containsExactly(3);
            assertThat(scratch.read(first, 2)).containsExactly(1, 2);
        }
        assertThat(folder.toFile().list()).containsExactly("pages.nigh");
    }

    @Test
    void readersShareAFileAndAWriterHasItAloneUnderAnyName() throws IOException {
        PageStore.create(Disk.LOCAL, path, _ -> {}).close();
        Path soft = Files.createSymbolicLink(folder.resolve("soft"), path);
        Path hard = Files.createLink(folder.resolve("hard"), path);
        try (PageStore reader = PageStore.open(Disk.LOCAL, path, true)) {
            PageStore.open(Disk.LOCAL, soft, true).close();
            assertFails(Reason.LOCKED, "locked", () -> PageStore.open(Disk.LOCAL, soft, false));
            assertFails(Reason.READ_ONLY, "reading only", reader::writer);
        }
        try (PageStore _ = PageStore.open(Disk.LOCAL, path, false)) {
            assertFails(Reason.LOCKED, "locked", () -> PageStore.open(Disk.LOCAL, path, true));
            assertFails(Reason.LOCKED, "locked", () -> PageStore.open(Disk.LOCAL, hard, false));
        }
    }

    @Test
    void anInterruptedThreadCanStillCreateGrowAndCommit() {
        Thread.currentThread().interrupt();
        try (PageStore store = PageStore.create(Disk.LOCAL, path, _ -> {})) {
            NavigableMap<Long, byte[]> pages = fill(store, 3, 3_000_000);
            store.commit();
            assertHolds(store, pages);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aCopyHasTheSnapshotsPagesUnderTheSameNumbers() {
        NavigableMap<Long, byte[]> pages;
        try (PageStore store = PageStore.inMemory(_ -> {})) {
            pages = fill(store, 400, 5000);
            store.writer().free(7);
            pages.remove(7L);
            store.commit();
            try (PageSnapshot snapshot = store.snapshot()) {
                store.writer().free(1);
                store.compact();
                snapshot.copyTo(path);
            }
        }
        try (PageStore copy = PageStore.open(Disk.LOCAL, path, false)) {
            assertHolds(copy, pages);
            assertThat(copy.writer().allocate()).isEqualTo(7);
        }
    }

    @Test
    void aNewPageIsEmptyEvenBeforeTheFileHasABlock() {
        PageStore.create(Disk.LOCAL, path, pages -> {
                    assertThat(pages.read(pages.allocate())).isEmpty();
                    assertThat(pages.map(1).byteSize()).isZero();
                })
                .close();
    }

    @Test
    void aMappedPageOfAClosedFileFailsCleanly() {
        PageStore store = PageStore.create(Disk.LOCAL, path, pages -> write(pages, pages.allocate(), 50));
        MemorySegment page = store.snapshot().map(1);
        assertThat(page.isNative() && page.isReadOnly() && page.address() % 64 == 0)
                .isTrue();
        store.close();
        assertThatIllegalStateException().isThrownBy(() -> page.get(JAVA_BYTE, 0));
        assertThatIllegalStateException().isThrownBy(store::snapshot);
    }

    private void change(WritablePages writer, NavigableMap<Long, byte[]> pages, double freeing) {
        Long page = pages.ceilingKey(random.nextLong(1000));
        if (page != null && random.nextDouble() < freeing) {
            writer.free(page);
            pages.remove(page);
        } else if (page != null && random.nextInt(3) == 0) {
            assertThat(writer.length(page)).isEqualTo(pages.get(page).length);
            byte[] content =
                    random.nextBoolean() ? writer.read(page) : writer.map(page).toArray(JAVA_BYTE);
            assertThat(content).isEqualTo(pages.get(page));
        } else {
            long target = page == null || random.nextBoolean() ? writer.allocate() : page;
            pages.put(target, write(writer, target, random.nextInt(5) * 2048 + random.nextInt(2)));
            if (random.nextInt(4) == 0) {
                writer.map(target);
            }
        }
    }

    private NavigableMap<Long, byte[]> fill(PageStore store, int count, int length) {
        NavigableMap<Long, byte[]> pages = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            long page = store.writer().allocate();
            pages.put(page, write(store.writer(), page, length));
        }
        return pages;
    }

    private byte[] write(WritablePages pages, long page, int length) {
        byte[] content = new byte[length];
        random.nextBytes(content);
        pages.write(page, content.clone());
        return content;
    }

    private static void assertHolds(PageStore store, NavigableMap<Long, byte[]> expected) {
        try (PageSnapshot snapshot = store.snapshot()) {
            assertHolds(snapshot, expected);
        }
    }

    private static void assertHolds(PageSnapshot snapshot, NavigableMap<Long, byte[]> expected) {
        List<String> problems = new ArrayList<>();
        snapshot.check(problems::add);
        expected.forEach((page, content) -> {
            if (!Arrays.equals(snapshot.read(page), content)) {
                problems.add("page " + page + " differs");
            }
        });
        assertThat(problems).isEmpty();
        List<Long> pages = new ArrayList<>();
        snapshot.forEachPage(pages::add);
        assertThat(pages).isEqualTo(List.copyOf(expected.keySet()));
    }

    private void assertRefused(byte[] file, Reason reason, String words) throws IOException {
        Files.write(path, file);
        assertFails(reason, words, () -> PageStore.open(Disk.LOCAL, path, false));
        assertThat(path).hasBinaryContent(file);
        assertThat(folder.toFile().list()).containsExactly("pages.nigh");
    }

    private static void assertFails(Reason reason, String words, ThrowingCallable action) {
        assertThatThrownBy(action)
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        NighException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    }
}
