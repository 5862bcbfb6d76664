package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Family.Square;
import io.nigh.engine.Database;
import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.metric.Metrics;
import io.nigh.records.RecordWriter;
import io.nigh.storage.Disk;
import io.nigh.storage.PageSnapshot;
import io.nigh.storage.PageStore;
import io.nigh.storage.WritablePages;
import io.nigh.util.Meter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code check} finds and {@code salvage} recovers, in files that were spoilt on purpose. */
class CheckTest {
    private static final int OBJECTS = 1500;
    private static final Model<float[]> MODEL = Model.random(Family.VECTORS, OBJECTS);

    private static Path create(Path folder, IndexSpec spec) {
        Path file = folder.resolve("db.nigh");
        try (Nigh<float[]> vectors = Nigh.open(file, Metrics.l2(), spec)) {
            MODEL.addTo(vectors);
        }
        return file;
    }

    /** Commits a wrong change behind the engine's back, so that every checksum is right. */
    private static List<String> checkAfter(Path folder, BiConsumer<WritablePages, RecordWriter> change) {
        Path file = create(folder, IndexSpec.of(IndexKind.SCAN));
        try (PageStore store = PageStore.open(Disk.LOCAL, file, false)) {
            Catalog catalog = Catalog.read(store.writer(), "db");
            RecordWriter records = new RecordWriter(store.writer(), catalog.records(), new Meter());
            change.accept(store.writer(), records);
            store.writer()
                    .write(Catalog.PAGE, catalog.withRecords(records.flush()).encode());
            store.commit();
        }
        try (Nigh<?> database = Nigh.openReadOnly(file)) {
            return database.check();
        }
    }

    @Test
    void aLeakedPageIsFound(@TempDir Path folder) {
        assertThat(checkAfter(folder, (pages, _) -> pages.allocate()))
                .singleElement()
                .asString()
                .contains("nothing refers to it");
    }

    @Test
    void anObjectThatOutlivesItsKeyIsFound(@TempDir Path folder) {
        List<String> problems = checkAfter(folder, (_, records) -> {
            records.remove(7);
            records.unplace(7);
        });
        assertThat(String.join("\n", problems)).contains("object 7, which does not exist", "the index holds 1500");
    }

    @Test
    void aWrongPlacementIsFound(@TempDir Path folder) {
        assertThat(checkAfter(folder, (_, records) -> records.place(0, records.page(OBJECTS - 1, new Meter()))))
                .anyMatch(problem -> problem.contains("object 0, which belongs in page"));
    }

    @Test
    void eachBrokenAxiomIsNamed() {
        assertThat(checkAxioms((a, b) -> a.moves(b) + 1)).anyMatch(problem -> problem.contains("from itself"));
        assertThat(checkAxioms((a, b) -> a.moves(b) + Math.max(0, a.file() - b.file())))
                .singleElement()
                .asString()
                .contains("not symmetric");
        assertThat(checkAxioms((a, b) -> (float) Math.hypot(a.file() - b.file(), a.rank() - b.rank())))
                .as("the rounding of floats breaks no axiom")
                .isEmpty();
    }

    private static List<String> checkAxioms(ToDoubleBiFunction<Square, Square> distance) {
        try (Nigh<Square> squares =
                Nigh.inMemory(Metrics.custom("tried", distance, Square.CODEC), IndexSpec.of(IndexKind.SCAN))) {
            Model.random(Family.SQUARES, 200).addTo(squares);
            return squares.check();
        }
    }

    private record Salvaged(int count, String report) {}

    /** Flips a bit of a page in a copy of the file, and salvages that. */
    private static Salvaged salvageWithout(Path file, Function<Commit<?>, Long> choice) throws IOException {
        byte[] content;
        try (Nigh<?> database = Nigh.openReadOnly(file);
                Commit<?> commit = ((Database<?>) database).hold()) {
            PageSnapshot pages = commit.pages();
            content = pages.read(choice.apply(commit));
        }
        byte[] bytes = Files.readAllBytes(file);
        String haystack = new String(bytes, StandardCharsets.ISO_8859_1);
        String needle = new String(content, StandardCharsets.ISO_8859_1);
        for (int block = 2 * 4096; block < bytes.length; block += 4096) {
            bytes[block] ^= (byte) (haystack.startsWith(needle, block) ? 1 : 0);
        }
        Path copy = Files.write(file.resolveSibling("damaged.nigh"), bytes);
        try (Nigh<float[]> damaged = Nigh.openReadOnly(copy, Metrics.l2())) {
            assertThat(damaged.check()).anyMatch(problem -> problem.contains("wrong checksum"));
            List<Entry<float[]>> entries = new ArrayList<>();
            List<String> report = damaged.salvage(entries::add);
            Examiner<float[]> examiner = new Examiner<>(damaged, MODEL, new SplittableRandom(1));
            entries.forEach(entry -> examiner.assertSame(entry, MODEL.get(entry.key())));
            assertThat(entries.stream().map(Entry::key).distinct()).hasSameSizeAs(entries);
            return new Salvaged(entries.size(), String.join("\n", report));
        }
    }

    @OnEveryKind
    void salvageLosesOnlyWhatADamagedPageHeld(IndexSpec spec, @TempDir Path folder) throws IOException {
        Path file = create(folder, spec);
        Salvaged withoutObjects =
                salvageWithout(file, commit -> commit.records().page(700, new Meter()));
        assertThat(withoutObjects.count).isBetween(OBJECTS * 2 / 3, OBJECTS - 1);
        assertThat(withoutObjects.report)
                .contains("wrong checksum", (OBJECTS - withoutObjects.count) + " of 1500 objects", "'k");

        Salvaged withoutRoot = salvageWithout(file, commit -> commit.setup().root());
        assertThat(withoutRoot.count).isEqualTo(OBJECTS);
        assertThat(withoutRoot.report).contains("wrong checksum");
    }

    @Test
    void salvageFindsObjectsWhosePlacementIsLost(@TempDir Path folder) throws IOException {
        Path file = create(folder, IndexSpec.of(IndexKind.byDefault()));
        // The placements are the last of the trees whose pages the records name, before the attribute names.
        Salvaged salvaged = salvageWithout(file, commit -> {
            List<Long> pages = new ArrayList<>();
            commit.records().forEachPage(pages::add);
            return pages.get(pages.size() - 2);
        });
        assertThat(salvaged.report).contains("wrong checksum");
        assertThat(salvaged.count).isEqualTo(OBJECTS);
    }
}
