package io.nigh.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** File systems that can do less than most. */
class LocalDiskTest {
    private static final int PAGES = 100;
    private static final int PAGE_BYTES = 10 * Extent.BLOCK;

    @TempDir
    Path folder;

    /** Linux answers EINVAL to a sync of this folder, as it does on some network and FUSE mounts. */
    private static final Path UNSYNCABLE = Path.of("/proc/version");

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFolderThatCannotBeSyncedIsToldFromASyncThatFails() throws IOException {
        assertThat(Disk.LOCAL.syncDirectoryOf(folder.resolve("db"))).isTrue();
        assertThat(Disk.LOCAL.syncDirectoryOf(UNSYNCABLE)).isFalse();
        assertThatIOException().isThrownBy(() -> Disk.LOCAL.syncDirectoryOf(folder.resolve("missing/db")));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void whereNoFolderCanBeSyncedAllWorksWithAWarning() {
        Disk disk = (Disk) Proxy.newProxyInstance(
                Disk.class.getClassLoader(),
                new Class<?>[] {Disk.class},
                (_, method, arguments) -> method.getName().equals("syncDirectoryOf")
                        ? Disk.LOCAL.syncDirectoryOf(UNSYNCABLE)
                        : method.invoke(Disk.LOCAL, arguments));
        try (PageStore store = PageStore.create(disk, folder.resolve("db"), WritablePages::allocate)) {
            assertThat(store.warnings()).singleElement().asString().contains("cannot be synced", "db");
            store.writer().write(1, new byte[] {7});
            store.commit();
            try (PageSnapshot pages = store.snapshot()) {
                pages.check(problem -> assertThat(problem).isNull());
                pages.copyTo(folder.resolve("copy"));
            }
        }
        try (PageStore copy = PageStore.open(disk, folder.resolve("copy"), true);
                PageSnapshot pages = copy.snapshot()) {
            assertThat(pages.read(1)).containsExactly(7);
        }
    }

    @Test
    void aFileThatCannotBeCutWhileMappedIsCutOnClosing() throws IOException {
        Path elsewhere = rewritten(new LocalDisk(false), folder.resolve("elsewhere"));
        Path windows = rewritten(new LocalDisk(true), folder.resolve("windows"));
        assertThat(Files.size(windows)).isEqualTo(Files.size(elsewhere)).isLessThan(PAGES * PAGE_BYTES * 5L / 4);
        try (PageStore store = PageStore.open(Disk.LOCAL, windows, true);
                PageSnapshot pages = store.snapshot()) {
            assertThat(store.warnings()).isEmpty();
            pages.check(problem -> assertThat(problem).isNull());
            assertThat(pages.read(PAGES)).hasSize(PAGE_BYTES).startsWith(3);
        }
    }

    private static Path rewritten(Disk disk, Path path) {
        try (PageStore store = PageStore.create(disk, path, pages -> {
            for (int page = 1; page <= PAGES; page++) {
                pages.allocate();
            }
        })) {
            for (byte round = 0; round <= 3; round++) {
                for (int page = 1; page <= PAGES; page++) {
                    byte[] content = new byte[PAGE_BYTES];
                    content[0] = round;
                    store.writer().write(page, content);
                }
                store.commit();
            }
        }
        return path;
    }
}
