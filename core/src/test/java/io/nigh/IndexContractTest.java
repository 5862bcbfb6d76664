package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Model.Stored;
import io.nigh.settings.LearningSettings;
import io.nigh.settings.LearningSettings.Ordering;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every index kind must do: answer as a scan does, on every family of metrics, through any history of changes.
 * {@code -Dnigh.test.rounds=N} runs more histories, {@code -Dnigh.test.family=REGEX} fewer families, and {@link Kinds}
 * chooses the indexes.
 */
class IndexContractTest {
    private static final List<Integer> PAGE_SIZES = List.of(512, 1024, 256, 512, 4096);

    static List<Arguments> histories() {
        List<Arguments> histories = new ArrayList<>();
        List<Family<?>> families = new ArrayList<>(Family.all());
        families.addAll(Family.forDirtyTables());
        for (int seed = 0; seed < families.size() * Integer.getInteger("nigh.test.rounds", 1); seed++) {
            Family<?> family = families.get(seed % families.size());
            int variant = seed + seed / families.size();
            int pageSize = family.label().contains("larger") ? 512 : PAGE_SIZES.get(variant % PAGE_SIZES.size());
            for (IndexSpec kind : Kinds.all()) {
                IndexSpec sized = Kinds.vary(kind, "page-size", pageSize);
                boolean able = !family.metric().takesMissing()
                        || List.of(IndexKind.SIEVE, IndexKind.SCAN).contains(kind.kind());
                if (able
                        && Pattern.compile(System.getProperty("nigh.test.family", ""))
                                .matcher(family.label())
                                .find()) {
                    histories.add(Arguments.of(
                            Kinds.vary(sized, "load", variant % 2 == 0 ? "bulk" : "insert"), family, seed));
                }
            }
        }
        return histories;
    }

    @ParameterizedTest(name = "{1}, seed {2}, {0}")
    @MethodSource("histories")
    @Execution(ExecutionMode.CONCURRENT)
    <T> void answersAsAScanDoesThroughAnyHistory(IndexSpec spec, Family<T> family, int seed, @TempDir Path folder) {
        try (History<T> history = new History<>(folder.resolve("db.nigh"), spec, family, seed)) {
            history.play();
        }
    }

    private enum Step {
        SMALL_COMMITS,
        MIXED,
        GROW,
        DELETE_MOST,
        DELETE_WHERE,
        ROLL_BACK,
        REOPEN,
        LEARN,
        OPTIMIZE,
        REBUILD
    }

    private static final class History<T> implements AutoCloseable {
        private final Path file;
        private final IndexSpec spec;
        private final Family<T> family;
        private final int seed;
        private final SplittableRandom random;
        private final List<Step> played = new ArrayList<>();
        private final Set<String> putNow = new HashSet<>();
        private Nigh<T> database;
        private Model<T> model;
        private int nextKey;

        History(Path file, IndexSpec spec, Family<T> family, int seed) {
            this.file = file;
            this.spec = spec;
            this.family = family;
            this.seed = seed;
            this.random = new SplittableRandom(seed);
            this.database = Nigh.open(file, family.metric(), spec);
            this.model = new Model<>(family);
        }

        void play() {
            List<Step> steps = new ArrayList<>(List.of(Step.values()));
            steps.add(Step.MIXED);
            Collections.shuffle(steps, random);
            // Some indexes start from a large load, and others grow from nothing.
            steps.addFirst(random.nextBoolean() ? Step.GROW : Step.SMALL_COMMITS);
            steps.add(1, Step.GROW);
            try {
                examine(database, model);
                steps.forEach(this::play);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(family + ", seed " + seed + ", " + spec + ", after " + played + ": " + e, e);
            }
        }

        private void play(Step step) {
            played.add(step);
            switch (step) {
                case SMALL_COMMITS -> {
                    for (int i = 0; i < 5; i++) {
                        write(1 + random.nextInt(4), 0.3);
                        new Examiner<>(database, model, random).search();
                    }
                }
                case MIXED -> {
                    Model<T> before = model.copy();
                    try (Snapshot<T> snapshot = database.snapshot()) {
                        write(120, 0.5);
                        new Examiner<>(snapshot, before, random).search();
                    }
                }
                case GROW -> write(random.nextInt(150, 350), 0.02);
                case DELETE_MOST -> deleteMost();
                case DELETE_WHERE -> deleteGroup(random.nextInt(10));
                case ROLL_BACK -> {
                    try (Transaction<T> tx = database.begin()) {
                        change(tx, model.copy(), 60, 0.5);
                    }
                }
                case REOPEN -> {
                    database.close();
                    database = Nigh.open(file, family.metric());
                    assertThat(database.index()).isEqualTo(spec);
                }
                case LEARN ->
                    database.learn(Learning.DEFAULT
                            .with(
                                    LearningSettings.ORDERING,
                                    List.of(Ordering.values()).get(random.nextInt(4)))
                            .with(LearningSettings.BASE, 1.1));
                case OPTIMIZE -> database.optimize();
                case REBUILD -> {
                    database.rebuild(IndexSpec.of(IndexKind.SCAN));
                    database.rebuild(spec);
                }
            }
            examine(database, model);
        }

        private void examine(View<T> view, Model<T> expected) {
            Examiner<T> examiner = new Examiner<>(view, expected, random);
            examiner.contents();
            for (int i = 0; i < 3; i++) {
                examiner.search();
            }
        }

        private void write(int changes, double shareOfOld) {
            database.write(tx -> change(tx, model, changes, shareOfOld));
        }

        /** Puts new objects, and replaces, deletes and reads keys that were used before, perhaps in this very call. */
        private void change(Transaction<T> tx, Model<T> changed, int changes, double shareOfOld) {
            putNow.clear();
            T value = family.next(random);
            for (int i = 0; i < changes; i++) {
                boolean old = nextKey > 0 && random.nextDouble() < shareOfOld;
                String key = "k" + (old ? random.nextInt(nextKey) : nextKey++);
                if (old) {
                    Stored<T> expected = changed.get(key);
                    assertThat(tx.get(key).isPresent()).isEqualTo(expected != null);
                    tx.get(key)
                            .ifPresent(entry -> new Examiner<>(database, changed, random).assertSame(entry, expected));
                }
                if (old && random.nextBoolean()) {
                    assertThat(tx.delete(key)).isEqualTo(changed.delete(key));
                } else {
                    value = random.nextInt(8) == 0 ? value : family.next(random);
                    put(tx, changed, key, value);
                }
            }
        }

        private void put(Transaction<T> tx, Model<T> changed, String key, T value) {
            Map<String, Object> attributes = Map.of("group", (long) random.nextInt(10));
            boolean again = !putNow.add(key);
            Transaction.Outcome replacing = again ? Transaction.Outcome.REPEATED : Transaction.Outcome.REPLACED;
            assertThat(tx.put(key, value, attributes))
                    .isEqualTo(changed.get(key) == null ? Transaction.Outcome.ADDED : replacing);
            changed.put(key, value, attributes);
        }

        /** The oldest objects are the likeliest centres and roots, so they always go. */
        private void deleteMost() {
            List<Stored<T>> all = model.all();
            double share = List.of(0.3, 0.6, 0.9, 1.0).get(random.nextInt(4));
            database.write(tx -> {
                for (int i = 0; i < all.size(); i++) {
                    if (i < 10 || random.nextDouble() < share) {
                        assertThat(tx.delete(all.get(i).key())).isTrue();
                        model.delete(all.get(i).key());
                    }
                }
            });
        }

        private void deleteGroup(long group) {
            List<Stored<T>> doomed = model.all().stream()
                    .filter(each -> each.attributes().get("group").equals(group))
                    .toList();
            database.write(tx ->
                    assertThat(tx.delete(Filter.attribute("group").is(group))).isEqualTo(doomed.size()));
            doomed.forEach(each -> model.delete(each.key()));
        }

        @Override
        public void close() {
            database.close();
        }
    }
}
