package io.nigh.bench.filtered;

import io.nigh.bench.Folders;
import io.nigh.bench.Workload;
import io.nigh.bench.Workloads;
import io.nigh.bench.filtered.FilterRace.Task;
import io.nigh.bench.filtered.Labels.Column;
import io.nigh.bench.filtered.Labels.Range;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command, and its workloads. Each query has a filter of its own. */
@Command(name = "filtered", description = "Times filtered searches against unfiltered ones, and beside Lucene's.")
public final class Filtered implements Callable<Integer> {
    /** The vectors. Only the images' class goes with them. */
    enum Data {
        EMBEDDINGS,
        UNIFORM,
        IMAGES
    }

    @Parameters(paramLabel = "DATA", description = "${COMPLETION-CANDIDATES}; all if none is named.")
    private List<Data> data = List.of(Data.values());

    @Option(names = "--no-lucene", description = "Leave out Lucene, whose graph takes minutes to build.")
    private boolean noLucene;

    @Option(names = "--objects", description = "Use at most so many.")
    private int objects = 1_000_000;

    @Option(names = "--queries", description = "How many of each kind.")
    private int queries = 200;

    @Option(names = "--rounds", description = "How often each kind is timed, in turn. The median counts.")
    private int rounds = 7;

    @Option(names = "--loads", description = "How often to time a load with attributes and one without.")
    private int loads = 2;

    @Override
    public Integer call() throws IOException {
        for (Data each : data) {
            Workload<float[]> workload = switch (each) {
                case EMBEDDINGS -> Workloads.embeddings().first(objects, queries);
                case UNIFORM -> Workloads.uniform(objects, 15, 1).first(objects, queries);
                case IMAGES -> Workloads.images().first(objects, queries);
            };
            List<Labels> labels =
                    new ArrayList<>(IntStream.range(0, workload.objects().size())
                            .mapToObj(Labels::of)
                            .toList());
            List<Task> tasks = new ArrayList<>(List.of(new Task("none", _ -> null)));
            if (each == Data.IMAGES) {
                addClasses(labels, tasks);
            } else {
                addRandom(tasks);
            }
            new FilterRace(workload, labels, each == Data.EMBEDDINGS, rounds).run(tasks, loads, !noLucene);
        }
        return 0;
    }

    private static void addRandom(List<Task> tasks) {
        for (int width : List.of(5000, 1000, 300, 100, 30, 10)) {
            tasks.add(new Task("number in a range", query -> {
                int least = Labels.of(~query).number() % (Labels.NUMBERS - width);
                return new Range(Column.NUMBER, least, least + width - 1);
            }));
        }
        tasks.add(new Task(
                "one tenant", query -> one(Column.TENANT, Labels.of(~query).tenant())));
        tasks.add(new Task(
                "one number", query -> one(Column.NUMBER, Labels.of(~query).number())));
    }

    private static void addClasses(List<Labels> labels, List<Task> tasks) throws IOException {
        byte[] stored = classes("train");
        byte[] asked = classes("t10k");
        for (int i = 0; i < labels.size(); i++) {
            labels.set(i, new Labels(labels.get(i).tenant(), labels.get(i).number(), stored[i]));
        }
        tasks.add(new Task("five classes", query -> new Range(Column.CLASS, query % 6, query % 6 + 4)));
        tasks.add(new Task("the query's class", query -> one(Column.CLASS, asked[query])));
        tasks.add(new Task(
                "another class",
                query -> one(Column.CLASS, (asked[query] + 1 + query % (Labels.KINDS - 1)) % Labels.KINDS)));
    }

    private static Range one(Column column, int value) {
        return new Range(column, value, value);
    }

    private static byte[] classes(String part) throws IOException {
        Path file = Folders.debian(
                "dataset-fashion-mnist", "/usr/share/datasets/fashion-mnist/" + part + "-labels-idx1-ubyte.gz");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            in.skipNBytes(2 * Integer.BYTES);
            return in.readAllBytes();
        }
    }
}
