package io.nigh.bench;

import io.nigh.bench.cache.InvertedCacheExperiment;
import io.nigh.bench.durability.Durability;
import io.nigh.bench.durability.Scale;
import io.nigh.bench.filtered.Filtered;
import io.nigh.bench.joins.Joins;
import io.nigh.bench.linkage.LinkageQuality;
import io.nigh.bench.mtree.M3TreeExperiment;
import io.nigh.bench.mtree.MTreeExperiment;
import io.nigh.bench.navarro.NavarroReyes;
import io.nigh.bench.server.ServerLoad;
import io.nigh.bench.spark.SparkJoins;
import io.nigh.bench.speed.BlackBox;
import io.nigh.bench.speed.DotSpeed;
import io.nigh.bench.speed.SelfJoin;
import io.nigh.bench.speed.Speed;
import io.nigh.bench.speed.TokenSpeed;
import io.nigh.bench.speed.Versus;
import io.nigh.bench.writes.Cold;
import io.nigh.bench.writes.Writes;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The list of experiments. Each is a picocli command; an exception fails the run. */
@Command(
        name = "bench/run",
        description = "Runs one of Nigh's experiments.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            Speed.class,
            Versus.class,
            TokenSpeed.class,
            DotSpeed.class,
            Filtered.class,
            SelfJoin.class,
            Joins.class,
            LinkageQuality.class,
            BlackBox.class,
            ServerLoad.class,
            SparkJoins.class,
            Embeddings.class,
            NavarroReyes.class,
            MTreeExperiment.class,
            M3TreeExperiment.class,
            InvertedCacheExperiment.class,
            Durability.class,
            Scale.class,
            Writes.class,
            Cold.class,
        })
public final class Bench {
    private Bench() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }
}
