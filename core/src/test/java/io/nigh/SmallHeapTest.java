package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.metric.Codec;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.testing.faults.Jvm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Collector;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Databases larger than a heap of 128 MB, whose first objects say nothing of the later ones. Each case writes hundreds
 * of megabytes, so one kind of index stands for all, unless {@code -Dnigh.test.index} names others or is {@code all}.
 */
class SmallHeapTest {
    private static final int SMALL = 2000;
    private static final int LARGE = 1500;

    private static final Codec<byte[]> BYTES = new Codec<>() {
        @Override
        public byte[] encode(byte[] object) {
            return object;
        }

        @Override
        public byte[] decode(byte[] bytes) {
            return bytes;
        }
    };

    /** Cheap at any size, so that the time goes into moving the objects. */
    private static final Metric<byte[]> BY_HEAD = Metrics.custom("head", (a, b) -> Math.abs(head(a) - head(b)), BYTES);

    @TempDir
    Path folder;

    @Test
    void largeObjectsAfterSmallOnes() throws Exception {
        assertSucceeds("mixed", Kinds.chosenOr(IndexKind.SIEVE));
    }

    @Test
    void manyEqualObjects() throws Exception {
        assertSucceeds("equal", Kinds.chosenOr(IndexKind.MTREE));
    }

    @Test
    void theLongestTextInALargeAlphabet() throws Exception {
        assertSucceeds("long", Kinds.chosenOr(IndexKind.SIEVE));
    }

    private void assertSucceeds(String scenario, List<IndexSpec> specs) throws IOException, InterruptedException {
        for (IndexSpec spec : specs) {
            Path file = folder.resolve("db.nigh");
            Process child = Jvm.running(
                            List.of("-Xmx128m"),
                            SmallHeapTest.class,
                            scenario,
                            spec.kind().name(),
                            file)
                    .start();
            assertThat(child.waitFor()).as("exit status on %s", spec.kind()).isZero();
            Files.delete(file);
        }
    }

    /** Runs a scenario on a kind of index in a new file, and fails if it does. */
    public static void main(String[] arguments) {
        IndexSpec spec = IndexSpec.of(IndexKind.valueOf(arguments[1]));
        Path file = Path.of(arguments[2]);
        switch (arguments[0]) {
            case "mixed" ->
                walk(file, BY_HEAD, spec, SMALL + LARGE, i -> blob(i * 7919 % 3511, i < SMALL ? 8 : 100_000));
            case "equal" -> walk(file, BY_HEAD, spec, LARGE, _ -> blob(0, 100_000));
            default -> longText(file, spec);
        }
    }

    /** Reads all of a database in every way that need not hold it all. */
    private static <T> void walk(Path file, Metric<T> metric, IndexSpec spec, int count, IntFunction<T> objects) {
        try (Nigh<T> database = Nigh.open(file, metric, spec)) {
            database.write(tx -> {
                for (int i = 0; i < count; i++) {
                    tx.put("k" + i, objects.apply(i), Map.of("i", i));
                }
            });
            Query<T> query = database.near(objects.apply(0)).within(Double.MAX_VALUE);
            assertThat(countSound(query.stream(), objects)).isEqualTo(count);
            assertThat(countSound(database.entries(), objects)).isEqualTo(count);
            long paged = 0;
            int k = count / 30;
            for (Result<T> page = query.limit(k).search(); ; ) {
                paged += countSound(page.hits().stream(), objects);
                if (page.hits().size() < k) {
                    break;
                }
                page = query.limit(k).after(page.cursor().orElseThrow()).search();
            }
            assertThat(paged).isEqualTo(count);
            AtomicLong salvaged = new AtomicLong();
            assertThat(database.salvage(_ -> salvaged.incrementAndGet())).isEmpty();
            assertThat(salvaged).hasValue(count);
            database.rebuild(spec);
            assertThat(database.check()).isEmpty();
            database.write(tx -> tx.delete(Filter.attribute("i").atLeast(count - 100)));
            database.optimize();
            assertThat(database.info().indexPages()).isPositive();
            assertThat(database.size()).isEqualTo(count - 100);
        }
    }

    private static <T> long countSound(Stream<? extends Entry<T>> entries, IntFunction<T> objects) {
        return entries.filter(entry -> Objects.deepEquals(
                        entry.value(),
                        objects.apply(Integer.parseInt(entry.key().substring(1)))))
                .count();
    }

    private static void longText(Path file, IndexSpec spec) {
        String text = new SplittableRandom(1)
                .ints(Metrics.MAX_TEXT_LENGTH, 0x4E00, 0x4E00 + 20_000)
                .mapToObj(Character::toString)
                .collect(Collector.of(StringBuilder::new, StringBuilder::append, StringBuilder::append))
                .toString();
        String edited = text.substring(0, 500_000) + "x" + text.substring(500_002);
        assertThat(Metrics.damerau().distance(text, edited)).isEqualTo(2);
        try (Nigh<String> texts = Nigh.open(file, Metrics.levenshtein(), spec)) {
            texts.write(tx -> List.of("a", "b", "c").forEach(word -> tx.put(word, word)));
            assertThat(texts.near(text).limit(1).search().hits().getFirst().distance())
                    .isEqualTo(Metrics.MAX_TEXT_LENGTH);
            texts.write(tx -> {
                tx.put("text", text);
                tx.put("edited", edited);
            });
            assertThat(texts.near(edited).within(2).search().hits())
                    .map(Hit::key)
                    .containsExactly("edited", "text");
            assertThat(texts.check()).isEmpty();
            AtomicLong pairs = new AtomicLong();
            texts.join().within(2).forEach(_ -> pairs.incrementAndGet());
            assertThat(pairs).hasValue(4);
        }
    }

    private static byte[] blob(int head, int length) {
        return ByteBuffer.allocate(length).putInt(head).array();
    }

    private static int head(byte[] object) {
        return ByteBuffer.wrap(object).getInt();
    }
}
