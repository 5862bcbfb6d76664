package io.nigh.spark.job;

import io.nigh.error.NighException;
import io.nigh.spark.RowMetric;
import io.nigh.spark.Shards;
import java.io.PrintWriter;
import java.util.function.Supplier;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** Builds, changes, searches and joins shards, over tables in Parquet or CSV. */
@Command(
        name = "nigh-spark-job.jar",
        description =
                "Exact similarity search and joins on Spark. A table is Parquet, or CSV if its name ends in .csv.",
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    private static final String KEY = "The column that holds the keys.";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private final Supplier<SparkSession> spark;
    private final PrintWriter err;

    private Main(Supplier<SparkSession> spark, PrintWriter err) {
        this.spark = spark;
        this.err = err;
    }

    /** Exits with 0 when done, 2 on bad usage or bad input, and 1 on anything else. */
    public static void main(String[] args) {
        PrintWriter err = new PrintWriter(System.err, true, System.err.charset());
        int status = run(() -> SparkSession.builder().appName("nigh").getOrCreate(), err, args);
        SparkSession.getDefaultSession().foreach(session -> {
            session.stop();
            return session;
        });
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(Supplier<SparkSession> spark, PrintWriter err, String... args) {
        Main main = new Main(spark, err);
        return new CommandLine(main)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, _, _) -> main.report(failure))
                .execute(args);
    }

    @Command(description = "Writes a table as shards.")
    void build(
            @Parameters(paramLabel = "FOLDER") String folder,
            @Parameters(paramLabel = "TABLE") String table,
            @Option(names = "--key", required = true, description = KEY) String key,
            @Option(
                            names = "--field",
                            required = true,
                            paramLabel = "NAME:METRIC[:COLUMNS]",
                            description = "What to measure. Given more than once, it makes records.")
                    String[] fields,
            @Option(names = "--shards", required = true, paramLabel = "N", description = "How many to write.")
                    int count,
            @Option(
                            names = "--bits",
                            paramLabel = "hex|decimal|binary",
                            description = "How bit strings are spelt, where the column does not show it.")
                    @Nullable
                    String bits) {
        RowMetric<?> metric = RowMetric.ofFields(fields);
        if (fields.length == 1) {
            metric = RowMetric.of(
                    metric.metric().fields().getFirst().metric().name(),
                    metric.columns().toArray(String[]::new));
        }
        metric = bits == null ? metric : metric.withBits(bits);
        tell(Shards.build(Tables.read(spark.get(), table), key, metric, count, folder));
    }

    @Command(description = "Adds a table's rows, replacing those with the same keys.")
    void append(@Parameters(paramLabel = "FOLDER") String folder, @Parameters(paramLabel = "TABLE") String table) {
        tell(open(folder).append(Tables.read(spark.get(), table)));
    }

    @Command(description = "Deletes the objects whose keys a table holds.")
    void delete(
            @Parameters(paramLabel = "FOLDER") String folder,
            @Parameters(paramLabel = "TABLE") String table,
            @Option(names = "--key", required = true, description = KEY) String key) {
        tell(open(folder).delete(Tables.read(spark.get(), table), key));
    }

    @Command(description = "Finds the objects near each row of a table.")
    void search(
            @Parameters(paramLabel = "FOLDER") String folder,
            @Parameters(paramLabel = "TABLE") String table,
            @Option(names = "--key", required = true, description = KEY) String key,
            @Mixin Matching matching) {
        matching.write(open(folder).near(Tables.read(spark.get(), table), key));
    }

    @Command(description = "Pairs the objects with each other, or with those of other shards.")
    void join(
            @Parameters(paramLabel = "FOLDER") String folder,
            @Parameters(paramLabel = "OTHER", arity = "0..1") @Nullable String other,
            @Mixin Matching matching) {
        matching.write(other == null ? open(folder).join() : open(folder).join(open(other)));
    }

    private Shards<?> open(String folder) {
        return Shards.open(spark.get(), folder);
    }

    private void tell(Shards<?> shards) {
        err.println(shards.size() + " objects in " + shards.files().size() + " shards");
    }

    /** A task's failure reaches the driver wrapped in Spark's own exceptions. */
    private int report(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof IllegalArgumentException
                    || cause instanceof AnalysisException
                    || cause instanceof NighException) {
                err.println("nigh: " + cause.getMessage());
                return cause instanceof NighException ? 1 : 2;
            }
        }
        err.println("nigh: " + failure);
        return 1;
    }
}
