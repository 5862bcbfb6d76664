package io.nigh.bench.mtree;

import io.nigh.Cost;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.bench.Databases;
import io.nigh.metric.Metric;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.MTreeSettings;
import java.util.List;
import java.util.function.Consumer;

/** An M-tree built in one of the paper's ways, with the cost of getting there. */
record Way<T>(String name, Nigh<T> tree, Cost cost) {
    /** Builds a tree in each way, and hands each over while it is open. */
    static <T> void forEach(Metric<T> metric, IndexSpec index, List<T> objects, Consumer<Way<T>> action) {
        for (MTreeSettings.Insertion insertion : MTreeSettings.Insertion.values()) {
            try (Nigh<T> tree = Nigh.inMemory(metric, index.with(MTreeSettings.INSERT, insertion))) {
                String name = MTreeSettings.INSERT.format(insertion);
                Cost cost = Databases.load(tree, objects);
                action.accept(new Way<>(name, tree, cost));
                if (insertion != MTreeSettings.Insertion.MULTI_WAY_ROOM) {
                    action.accept(new Way<>(name + " + slim-down", tree, cost.plus(tree.optimize())));
                }
            }
        }
        try (Nigh<T> tree = Nigh.inMemory(metric, index.with(CommonSettings.LOAD, CommonSettings.Load.BULK))) {
            action.accept(new Way<>("bulk loading", tree, Databases.load(tree, objects)));
        }
    }

    double distancesPerObject() {
        return (double) cost.distances() / tree.size();
    }

    double pagesPerObject() {
        return (double) (cost.pagesRead() + cost.pagesWritten()) / tree.size();
    }
}
