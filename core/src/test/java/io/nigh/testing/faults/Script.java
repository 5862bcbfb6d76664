package io.nigh.testing.faults;

import io.nigh.Nigh;
import io.nigh.Transaction;
import io.nigh.storage.Disk;
import io.nigh.testing.faults.Contents.Change;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * An endless, repeatable workload, with what the database must hold before and after the step under way. It begins
 * with creation and a bulk load, and goes on to splits, replacements, updates, deletes, a rollback, reopening and optimizing.
 */
public final class Script<T> implements AutoCloseable {
    private enum Step {
        ADD_MANY,
        ADD_FEW,
        MIX,
        REOPEN,
        ADD_ONE,
        DELETE_MOST,
        ROLL_BACK,
        OPTIMIZE,
        MIX_AGAIN
    }

    /** How many steps it takes to have done everything once. */
    public static final int ROUND = Step.values().length;

    /** After so many steps of a gentle setup, a refit is under way and the rows have an overlay. */
    public static final int AMID_REFIT = 6;

    private final Setup<T> setup;
    private final Disk disk;
    private final Path path;
    private final long seed;
    private Nigh<T> database;
    private Contents<T> acknowledged;
    private Contents<T> inFlight;
    private List<Change<T>> changes;
    private int done;

    public Script(Setup<T> setup, Disk disk, Path path, long seed) {
        this.setup = setup;
        this.disk = disk;
        this.path = path;
        this.seed = seed;
        this.acknowledged = new Contents<>(setup.subject());
        plan();
    }

    /** Returns what the last step that returned has left. */
    public Contents<T> acknowledged() {
        return acknowledged;
    }

    /** Returns what the step under way, or the next one, will leave. */
    public Contents<T> inFlight() {
        return inFlight;
    }

    public int stepsDone() {
        return done;
    }

    public boolean isOpen() {
        return database != null;
    }

    /** Returns the database, which is opened or created if need be. */
    public Nigh<T> database() {
        if (database == null) {
            database = setup.open(disk, path);
        }
        return database;
    }

    public void run(int steps) {
        for (int i = 0; i < steps; i++) {
            switch (step()) {
                case REOPEN -> {
                    close();
                    database();
                }
                case OPTIMIZE -> optimize();
                case ROLL_BACK -> {
                    try (Transaction<T> dropped = database().begin()) {
                        apply(changes(40, 0.3, 0.3), dropped);
                    }
                }
                default -> database().write(tx -> apply(changes, tx));
            }
            skip();
        }
    }

    /** Under a time limit, a sieve is tightened in short steps and not built anew. */
    private void optimize() {
        if (setup.isGentle()) {
            database().optimize(Duration.ofHours(1));
        } else {
            database().optimize();
        }
    }

    /** Runs steps but for the reopening, so that others can go on using the handle. */
    public void runKeepingOpen(int steps) {
        for (int i = 0; i < steps; i++) {
            if (step() == Step.REOPEN) {
                skip();
            } else {
                run(1);
            }
        }
    }

    /** Counts a step as done by somebody else. */
    public void skip() {
        acknowledged = inFlight;
        done++;
        plan();
    }

    /**
     * Requires a database that has been through a crash to hold the acknowledged commit or the one in flight, and
     * returns that.
     */
    public Contents<T> requireRecovered(Nigh<T> recovered, SplittableRandom random) {
        Contents<T> found = Contents.of(setup.subject(), recovered);
        Contents<T> expected = acknowledged.sameAs(found) ? acknowledged : inFlight;
        Require.that(expected.sameAs(found), "it holds neither the acknowledged commit nor the one in flight");
        expected.requireSearch(recovered, random);
        return expected;
    }

    static <T> void apply(List<Change<T>> changes, Transaction<T> tx) {
        for (Change<T> change : changes) {
            if (change.isUpdate()) {
                Require.that(
                        tx.update(change.key(), change.attributes()),
                        "key " + change.key() + " was not there to update");
            } else if (change.value() == null) {
                Require.that(tx.delete(change.key()), "key " + change.key() + " was not there to delete");
            } else {
                tx.put(change.key(), change.value(), change.attributes());
            }
        }
    }

    private Step step() {
        return Step.values()[done % ROUND];
    }

    private void plan() {
        boolean isGentle = setup.isGentle();
        changes = switch (step()) {
            case ADD_MANY -> changes(setup.load(), 0, 0);
            case ADD_FEW -> isGentle ? changes(setup.load() / 5, 0.5, 0) : changes(setup.load() / 4, 0, 0);
            case ADD_ONE -> changes(1, 0, 0);
            case MIX, MIX_AGAIN -> isGentle ? changes(0, 0.15, 0.07) : changes(setup.load() / 10, 0.3, 0.3);
            case DELETE_MOST -> changes(0, isGentle ? 0.025 : 0.8, 0);
            case REOPEN, ROLL_BACK, OPTIMIZE -> List.of();
        };
        inFlight = acknowledged.after(changes);
    }

    private List<Change<T>> changes(int added, double deletedShare, double replacedShare) {
        SplittableRandom random = new SplittableRandom(seed * 1_000_003 + done);
        List<Change<T>> planned = new ArrayList<>();
        for (String key : acknowledged.keys()) {
            double fate = random.nextDouble();
            if (fate < deletedShare) {
                planned.add(new Change<>(key, null, Map.of()));
            } else if (fate < deletedShare + replacedShare) {
                planned.add(put(key, random));
            } else if (fate < deletedShare + 1.5 * replacedShare) {
                planned.add(new Change<>(key, null, Map.of("step", (long) done, "tags", List.of("updated", key))));
            }
        }
        for (int i = 0; i < added; i++) {
            planned.add(put(done + "/" + i, random));
        }
        return planned;
    }

    private Change<T> put(String key, SplittableRandom random) {
        // Rows that fill several leaves let a small commit's removals wait in the overlay.
        String note = "n".repeat(random.nextInt(setup.isGentle() ? 200 : 40));
        Map<String, Object> attributes = Map.of("step", (long) done, "note", note);
        return new Change<>(key, setup.subject().next(random), random.nextBoolean() ? attributes : Map.of());
    }

    @Override
    public void close() {
        Nigh<T> open = database;
        database = null;
        if (open != null) {
            open.close();
        }
    }
}
