package io.nigh.formats.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.formats.Loaded;
import io.nigh.formats.input.array.Npy;
import io.nigh.formats.input.source.BlockStream;
import io.nigh.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs in a JVM of its own, whose heap is small and whose standard error can be seen. */
class SmallHeapTest {
    @Test
    void limitsHoldStreamsKeepNothingAndLibrariesStaySilent() throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "--enable-native-access=ALL-UNNAMED",
                        "--sun-misc-unsafe-memory-access=allow",
                        "-Dnigh.root=" + SharedData.projectRoot(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapTest.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).isEqualTo("done");
        assertThat(child.waitFor()).isZero();
    }

    public static void main(String[] args) {
        refused("a.txt", "", "x");
        refused("a.txt", "", "1 ");
        refused("a.txt", "", "x\t");
        refused("a.csv", "a,b\n1,2\n", "\344\270\255");
        refused("a.csv", "a,b\n1,\"", "x\n");
        refused("a.csv", "", ",");
        refused("a.csv", "", "1.5,");
        refused("a.json", "", "[");
        refused("a.json", "[[", "1,");
        refused("a.json", "[\"", "x");
        refused("a.jsonl", "{\"a\":[", "{},");
        refused("a.fasta", ">a\n", "ACGT\n");
        refused("a.vec", "9 2000000000\n", "a 1\n");
        refused("a.fvecs", "\377\377\377\177", "\0");
        refused("a.npy", "\223NUMPY\2\0\377\377\377\177", " ");
        refused("a.npy", npy("'<f4'", "2, 999999999999"), "\0");
        refused("a.npy", npy("'<U9999999'", "2,"), "\0");

        keepsNothing("a.txt", "", "word\n");
        keepsNothing("a.csv", "x,y\n", "1.5,2\n");
        keepsNothing("a.jsonl", "", "{\"w\":\"word\"}\n");
        keepsNothing("a.json", "[", "{\"w\":\"word\"},");
        keepsNothing("a.vec", "", "word 1.5 2\n");
        keepsNothing("a.fps", "", "00ff\tid\n");
        keepsNothing("a.fasta", "", ">id\nACGT\n");
        keepsNothing("a.bvecs", "", "\2\0\0\0ab");
        keepsNothing("a.npy", npy("'|u1'", "999999999999, 2"), "ab");

        for (String name : List.of(
                "ramp-snappy.parquet", "ramp-gzip.parquet", "ramp-zstd.parquet", "ramp-lz4.parquet", "ann.hdf5")) {
            assertThat(Loaded.read(Loaded.fixture(name), InputOptions.DETECT).rows())
                    .hasSize(7);
        }
        assertThat(Loaded.read(Loaded.fixture("towns.xlsx"), Samples.TOWN_FIELDS)
                        .rows())
                .hasSize(3);
        System.out.print("done");
    }

    private static void refused(String name, String start, String forever) {
        assertThatThrownBy(() -> {
                    try (Input input = Input.open(endless(start, forever), name, InputOptions.DETECT)) {
                        for (int row = 0; row < 3; row++) {
                            input.next(input.metric());
                        }
                    }
                })
                .as("%s: %s, then %s", name, start, forever)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit");
    }

    /** Ten times the rows may not leave even four bytes more for each on the heap. */
    private static void keepsNothing(String name, String start, String forever) {
        try (Input input = Input.open(endless(start, forever), name, InputOptions.DETECT)) {
            long before = heapAfter(input, 10_000);
            assertThat(heapAfter(input, 90_000) - before).as(name).isLessThan(4 * 90_000);
        }
    }

    private static long heapAfter(Input input, int rows) {
        for (int row = 0; row < rows; row++) {
            input.next(input.metric()).value();
        }
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static String npy(String type, String shape) {
        String header = "{'descr': " + type + ", 'fortran_order': False, 'shape': (" + shape + ")}\n";
        return Npy.MAGIC + "\1\0" + (char) header.length() + "\0" + header;
    }

    private static InputStream endless(String start, String forever) {
        byte[] block = forever.repeat(4096).getBytes(ISO_8859_1);
        return new SequenceInputStream(new ByteArrayInputStream(start.getBytes(ISO_8859_1)), new BlockStream() {
            @Override
            protected ByteBuffer nextBlock() {
                return ByteBuffer.wrap(block);
            }
        });
    }
}
