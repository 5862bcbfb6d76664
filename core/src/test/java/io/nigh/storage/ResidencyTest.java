package io.nigh.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A file that is all a hole has no page in the cache until one is read. */
@EnabledOnOs(OS.LINUX)
class ResidencyTest {
    private static final int MIDDLE = 32 << 20;

    @Test
    void aMissingPageIsReadAloneAndMakesReadsWatchfulForAWhile(@TempDir Path folder) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve("hole").toFile(), "rw");
                Arena arena = Arena.ofConfined()) {
            file.setLength(2L * MIDDLE);
            MemorySegment mapping = file.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, file.length(), arena);
            MemorySegment page = mapping.asSlice(MIDDLE, 2 * Extent.BLOCK);
            Residency residency = new Residency();
            assertThat(dueOfAThousand(residency)).isLessThan(50);

            residency.ensure(page);
            assertThat(page.isLoaded()).isTrue();
            assertThat(mapping.asSlice(MIDDLE - Extent.BLOCK, 1).isLoaded()).isFalse();
            assertThat(dueOfAThousand(residency)).isEqualTo(1000);

            IntStream.range(0, 40_000).forEach(_ -> residency.ensure(page));
            assertThat(dueOfAThousand(residency)).isLessThan(50);
        }
    }

    private static long dueOfAThousand(Residency residency) {
        return IntStream.range(0, 1000).filter(_ -> residency.isDue()).count();
    }
}
