package io.nigh.bench.speed;

import io.nigh.bench.BitWorkloads;
import io.nigh.bench.SetWorkloads;
import io.nigh.bench.Workload;
import io.nigh.tokens.TokenPlan;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that races searches among hashes, molecules and sets. */
@Command(name = "tokens", description = "Races searches among hashes, molecules and sets against their specialists.")
public final class TokenSpeed implements Callable<Integer> {
    /** The data. The first five are the standard workloads, and the others vary the width and the skew. */
    enum Data {
        HASHES_64,
        HASHES_256,
        MOLECULES,
        GLOSSES,
        VIDEO_HASHES,
        HASHES_32,
        HASHES_128,
        HASHES_512,
        SKEWED_64,
        SKEWED_256,
        FEW_TAGS,
        MANY_TAGS
    }

    @Parameters(paramLabel = "DATA", description = "${COMPLETION-CANDIDATES}; the first five if none is named.")
    private List<Data> data = List.of(Data.values()).subList(0, 5);

    @Option(names = "--count", description = "How many objects the made-up workloads have.")
    private int count = 1_000_000;

    @Option(names = "--seconds", description = "How long each contender is warmed up, and then timed.")
    private double seconds = 1.2;

    @Option(names = "--plans", split = ",", description = "Plans to force as well: ${COMPLETION-CANDIDATES}.")
    private List<TokenPlan> plans = List.of();

    @Option(names = "--no-faiss", description = "Leaves FAISS out.")
    private boolean withoutFaiss;

    @Option(names = "--commits", description = "Adds the last tenth of the objects 100 to a commit, and times those.")
    private boolean inCommits;

    @Override
    public Integer call() throws IOException {
        TokenRaces races = new TokenRaces(seconds, plans, inCommits);
        for (Data each : data) {
            switch (each) {
                case HASHES_64 -> hashes(races, BitWorkloads.hashes(64, count, 8), 8, 3, 12);
                case HASHES_256 -> hashes(races, BitWorkloads.hashes(256, count, 31), 31, 15, 55);
                case VIDEO_HASHES -> hashes(races, BitWorkloads.videoHashes(), 31, 8);
                case HASHES_32 -> hashes(races, BitWorkloads.hashes(32, count, 4), 4, 2);
                case HASHES_128 -> hashes(races, BitWorkloads.hashes(128, count, 16), 16, 26);
                case HASHES_512 -> hashes(races, BitWorkloads.hashes(512, count, 48), 48, 24);
                case SKEWED_64 -> hashes(races, BitWorkloads.skewedHashes(64, count, 8), 8, 3);
                case SKEWED_256 -> hashes(races, BitWorkloads.skewedHashes(256, count, 31), 31, 15);
                case MOLECULES -> races.molecules(BitWorkloads.molecules(), 0.3, 0.6);
                case GLOSSES -> races.sets(SetWorkloads.glosses(), 0.2, 0.5);
                case FEW_TAGS -> races.sets(SetWorkloads.tags(count / 4, 300), 0, 0.5);
                case MANY_TAGS -> races.sets(SetWorkloads.tags(count / 4, 1_000_000), 0.5, 0.8);
            }
        }
        races.printFiles();
        Headline.draw();
        return 0;
    }

    /** FAISS runs at the first radius. */
    private void hashes(TokenRaces races, Workload<byte[]> workload, double... radii) throws IOException {
        races.hashes(workload, !withoutFaiss, radii);
    }
}
