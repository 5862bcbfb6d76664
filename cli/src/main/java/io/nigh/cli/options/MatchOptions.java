package io.nigh.cli.options;

import io.nigh.Filter;
import io.nigh.Join;
import io.nigh.Query;
import io.nigh.cli.exit.Failures;
import io.nigh.formats.values.Values;
import io.nigh.metric.Metrics;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What counts as a match, in a search and in a join. */
public final class MatchOptions {
    private static final int MOST_THREADS = 1024;

    @Option(names = "-k", paramLabel = "N", description = "Keep the N nearest.")
    @Nullable
    public Integer k;

    @Option(
            names = {"-r", "--radius"},
            paramLabel = "R",
            description = "Keep those at distance R or less, in the metric's own unit.")
    @Nullable
    public Double radius;

    @Option(
            names = "--where",
            paramLabel = "EXPR",
            description = "Keep those whose attributes match, as in \"country = 'CZ' and population >= 50000\".")
    @Nullable
    public Filter filter;

    @Option(
            names = "--weights",
            paramLabel = "WEIGHTS",
            description = "Weigh a record's fields, as in name=1,place=0.05. A search also takes entropy:ATTRIBUTE.")
    Weights weights = Weights.equal();

    @Option(names = "--threads", paramLabel = "N", description = "Work on N threads. The default is one per core.")
    public Integer threads = Runtime.getRuntime().availableProcessors();

    /** Refuses bad values before anything is opened, and in the options' own words. */
    public void validate() {
        Failures.require(k == null || k >= 1, "-k must be at least 1");
        Failures.require(radius == null || !radius.isNaN(), "--radius must be a number");
        Failures.require(threads >= 1 && threads <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS);
    }

    private static double checked(double radius, Values<?> values) {
        Failures.require(
                radius >= 0 || values.metric().equals(Metrics.dot()),
                "--radius cannot be negative, except under dot, but is " + radius);
        return radius;
    }

    public <T> Query<T> applyTo(Query<T> start, Values<T> values) {
        Query<T> query = weights.applyTo(start, values);
        query = k == null ? query : query.limit(k);
        query = radius == null ? query : query.within(checked(radius, values));
        return filter == null ? query : query.where(filter);
    }

    public <T> Join<T> applyTo(Join<T> start, Values<T> values) {
        Map<String, Double> byField = weights.fixed(values);
        Join<T> join = (byField.isEmpty() ? start : start.weights(byField)).threads(threads);
        join = k == null ? join : join.limit(k);
        join = radius == null ? join : join.within(checked(radius, values));
        return filter == null ? join : join.where(filter);
    }
}
