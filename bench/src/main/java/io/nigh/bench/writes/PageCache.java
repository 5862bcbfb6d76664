package io.nigh.bench.writes;

import io.nigh.testing.faults.Require;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Measures and drops what Linux has cached of one file. It leaves every other file alone. */
final class PageCache {
    private static final int PAGE = 4096;
    private static final int MADV_DONTNEED = 4;

    @SuppressWarnings("restricted")
    private static final MethodHandle MADVISE = Linker.nativeLinker()
            .downcallHandle(
                    Linker.nativeLinker().defaultLookup().findOrThrow("madvise"),
                    FunctionDescriptor.of(
                            ValueLayout.JAVA_INT, ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_INT));

    private PageCache() {}

    /** Returns the share of a file that is in the cache. */
    static double share(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file);
                Arena arena = Arena.ofConfined()) {
            MemorySegment mapping = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
            long cached = 0;
            for (long at = 0; at < mapping.byteSize(); at += PAGE) {
                cached += mapping.asSlice(at, 1).isLoaded() ? PAGE : 0;
            }
            return (double) cached / mapping.byteSize();
        }
    }

    /** GNU dd advises the system to drop the file. Reads that are still under way may take a second try. */
    static void evict(Path file) throws IOException, InterruptedException {
        releaseMappings(file);
        int tries = 0;
        do {
            Require.that(tries++ < 10, "the file cannot be dropped from the page cache");
            new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0", "status=none")
                    .inheritIO()
                    .start()
                    .waitFor();
        } while (share(file) > 0);
    }

    /** The system keeps the pages that this process has touched in a mapping, until it is told that they can go. */
    private static void releaseMappings(Path file) throws IOException {
        String name = " " + file.toRealPath();
        for (String line : Files.readAllLines(Path.of("/proc/self/maps"))) {
            if (line.endsWith(name)) {
                long start = Long.parseUnsignedLong(line, 0, line.indexOf('-'), 16);
                long end = Long.parseUnsignedLong(line, line.indexOf('-') + 1, line.indexOf(' '), 16);
                try {
                    Require.that((int) MADVISE.invokeExact(start, end - start, MADV_DONTNEED) == 0, "madvise failed");
                } catch (Throwable e) {
                    throw new IOException("cannot release the mapping of " + file, e);
                }
            }
        }
    }
}
