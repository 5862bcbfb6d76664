package io.nigh.cli.commands;

import io.nigh.cli.printing.CellWriter;
import io.nigh.linkage.Duplicates;
import io.nigh.linkage.Linkage;
import io.nigh.linkage.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code nigh dedupe}. */
@Command(
        description = {
            "Find the duplicates in a table.",
            "It writes every row, in order, behind a new first column cluster_id that duplicates share. It needs no"
                    + " database, weights or labels, and says what it chose."
        },
        footer = {
            "  nigh dedupe customers.xlsx -o clusters.csv",
            "  nigh dedupe people.csv -o clusters.csv --columns name,born,city --key id --report review.html"
        })
public final class DedupeCommand extends LinkageCommand<Duplicates> {
    @Parameters(index = "0", paramLabel = "FILE", description = "The table; - is standard input.")
    Path file = Path.of("");

    @Override
    List<Path> inputs() {
        return List.of(file);
    }

    @Override
    Duplicates match(Linkage linkage, List<Table> tables) {
        return linkage.dedupe(tables.getFirst());
    }

    @Override
    void write(Duplicates outcome, List<Table> tables, CellWriter out) throws IOException {
        Table table = tables.getFirst();
        out.row(List.of(List.of("cluster_id"), table.columns()));
        int[] ids = outcome.clusterIds();
        for (int row = 0; row < ids.length; row++) {
            out.row(List.of(List.of(Integer.toString(ids[row])), table.row(row)));
        }
    }

    @Override
    String title(List<String> names) {
        return "Duplicates in " + names.getFirst();
    }
}
