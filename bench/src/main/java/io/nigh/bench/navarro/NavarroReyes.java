package io.nigh.bench.navarro;

import io.nigh.settings.SplitSettings.Partition;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command that runs the experiments. */
@Command(
        name = "navarro-reyes",
        description = "Counts distances and pages of the LC, DLC, DSC, DSAT*, DSAT+ and the sieve.")
public final class NavarroReyes implements Runnable {
    enum Part {
        COSTS,
        SIZES,
        DELETIONS,
        POLICIES
    }

    @Option(
            names = "--parts",
            split = ",",
            description = "Which experiments to run; sizes and policies run on words only.")
    private Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--dimensions", split = ",", description = "Dimensions of the uniform vectors; 0 for none.")
    private List<Integer> dimensions = List.of(10, 15);

    @Option(names = "--page-sizes", split = ",", description = "Page sizes in bytes. The paper also has 8192.")
    private List<Integer> pageSizes = List.of(4096);

    @Option(names = "--vectors", description = "How many vectors to index. The paper has 1000000.")
    private int vectors = 100_000;

    @Option(
            names = "--list-vectors",
            description = "The most vectors for the LC and DLC, which build in quadratic time.")
    private int listVectors = 25_000;

    @Option(
            names = "--dsc-vectors",
            split = ",",
            description = "The most vectors for the DSC, by dimension; the last stands for any further ones.")
    private List<Integer> dscVectors = List.of(1_000_000, 250_000);

    @Option(names = "--deletion-vectors", description = "How many vectors are left after the deletions.")
    private int deletionVectors = 5_000;

    @Option(names = "--deleted", split = ",", description = "Percentages to delete. The paper has 0,10,20,30,40.")
    private List<Integer> deleted = List.of(0, 40, 80);

    @Option(names = "--partitions", split = ",", description = "For the policies: any of ${COMPLETION-CANDIDATES}.")
    private List<Partition> partitions = List.of(Partition.HYPERPLANE);

    @Option(names = "--word-queries", description = "Queries per permutation, out of the 6,907 words held out.")
    private int wordQueries = 50;

    @Option(names = "--vector-queries", description = "Queries per permutation, up to 1,000.")
    private int vectorQueries = 20;

    @Option(
            names = "--word-permutations",
            description = "How many orders of the words to average over; 0 for no words. The paper has 10.")
    private int wordPermutations = 1;

    @Option(names = "--vector-permutations", description = "How many draws of the vectors to average over.")
    private int vectorPermutations = 1;

    @Override
    public void run() {
        if (deleted.stream().anyMatch(percent -> percent < 0 || percent > 99)) {
            throw new IllegalArgumentException("--deleted takes percentages from 0 to 99, not " + deleted);
        }
        List<Dataset<String>> words =
                wordPermutations > 0 ? List.of(Dataset.words(wordQueries, wordPermutations)) : List.of();
        List<Integer> spaces = dimensions.stream().filter(d -> d > 0).toList();
        if (parts.contains(Part.COSTS)) {
            words.forEach(data -> new Costs<>(data, data.size(), data.size()).run(pageSizes));
            for (int i = 0; i < spaces.size(); i++) {
                int mostForDsc = dscVectors.get(Math.min(i, dscVectors.size() - 1));
                new Costs<>(uniform(spaces.get(i), vectors), listVectors, mostForDsc).run(pageSizes);
            }
        }
        if (parts.contains(Part.SIZES)) {
            words.forEach(NodeSizes::run);
        }
        if (parts.contains(Part.DELETIONS)) {
            // The paper leaves half of the whole dictionary, of which nine tenths are indexed.
            words.forEach(data -> new Deletions<>(data, data.size() * 5 / 9, deleted).run(pageSizes));
            int inserted = Math.ceilDiv(deletionVectors * 100, 100 - Collections.max(deleted));
            spaces.forEach(d -> new Deletions<>(uniform(d, inserted), deletionVectors, deleted).run(pageSizes));
        }
        if (parts.contains(Part.POLICIES)) {
            words.forEach(data -> Policies.run(data, pageSizes.getFirst(), partitions));
        }
    }

    private Dataset<float[]> uniform(int dimension, int size) {
        return Dataset.uniform(dimension, size, vectorQueries, vectorPermutations);
    }
}
