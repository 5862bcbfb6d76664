package io.nigh.linkage;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the duplicates in a table, or the rows that two tables share. It needs no weights, radius, rules or labels.
 *
 * {@snippet :
 * Table firms = Table.of(List.of("name", "street"), rows);
 * Duplicates found = Linkage.AUTOMATIC.dedupe(firms);
 * int[] clusterOfRow = found.clusterIds();
 *
 * for (Link link : Linkage.AUTOMATIC.columns("name=title", "street").link(firms, leads).all()) {
 *     System.out.println(firms.row(link.left()) + " is " + leads.row(link.right()));
 * }
 * }
 *
 * <p>It is immutable: each setting returns a new one. The same input gives the same result. The work runs on every core
 * and keeps a database in the temporary folder meanwhile. Interrupting the calling thread stops it with a {@link
 * java.util.concurrent.CancellationException}. Bad input throws {@link IllegalArgumentException}.
 */
public final class Linkage {
    /** Makes every choice from the data. */
    public static final Linkage AUTOMATIC = new Linkage(new Settings());

    /** Hears how far the work is, on the thread that asked for it. */
    public interface Listener {
        /** Tells of a stage, such as "Searching", and its steps. The total is 0 where they are not known. */
        void reached(String stage, long done, long total);
    }

    /** What was asked for. It changes only while a new {@code Linkage} is being made. */
    static final class Settings {
        List<String> columns = List.of();

        @Nullable
        String key;

        @Nullable
        Method method;

        double threshold = Double.NaN;
        long budget = -1;
        boolean many;
        Listener listener = (_, _, _) -> {};
    }

    private final Settings settings;

    private Linkage(Settings settings) {
        this.settings = settings;
    }

    private Linkage with(Consumer<Settings> change) {
        Settings next = new Settings();
        next.columns = settings.columns;
        next.key = settings.key;
        next.method = settings.method;
        next.threshold = settings.threshold;
        next.budget = settings.budget;
        next.many = settings.many;
        next.listener = settings.listener;
        change.accept(next);
        return new Linkage(next);
    }

    /** Names the columns to compare. {@code LEFT=RIGHT} names one that two tables call differently. */
    public Linkage columns(String... names) {
        return with(next -> next.columns = List.of(names));
    }

    /** Names the column of keys, in the same way. It is not compared, and the report calls rows by it. */
    public Linkage key(String name) {
        return with(next -> next.key = Objects.requireNonNull(name, "name"));
    }

    /** Sets the way to score pairs. */
    public Linkage method(Method method) {
        return with(next -> next.method = Objects.requireNonNull(method, "method"));
    }

    /** Sets the score that a match must pass, above 0 and below 1. */
    public Linkage threshold(double score) {
        if (!(score > 0 && score < 1)) {
            throw new IllegalArgumentException("the threshold must be above 0 and below 1, found " + score);
        }
        return with(next -> next.threshold = score);
    }

    /** Sets the pages that the search for one row's candidates may read. 0 makes every search exact. */
    public Linkage budget(long pages) {
        if (pages < 0) {
            throw new IllegalArgumentException("the budget must be 0 or more, found " + pages);
        }
        return with(next -> next.budget = pages);
    }

    /** Lets {@link #link} give a row several partners. */
    public Linkage many() {
        return with(next -> next.many = true);
    }

    /** Reports progress to a listener. */
    public Linkage listener(Listener listener) {
        return with(next -> next.listener = Objects.requireNonNull(listener, "listener"));
    }

    /** Groups the rows of a table that are the same thing. */
    public Duplicates dedupe(Table table) {
        return new Duplicates(new Matching(new Sides(table, null, settings.key), settings));
    }

    /** Pairs the rows of two tables that are the same thing, each row once at most unless {@link #many} is set. */
    public Links link(Table left, Table right) {
        return new Links(new Matching(new Sides(left, Objects.requireNonNull(right, "right"), settings.key), settings));
    }
}
