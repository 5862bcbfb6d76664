package io.nigh.cli.commands;

import io.nigh.cli.printing.CellWriter;
import io.nigh.linkage.Link;
import io.nigh.linkage.Linkage;
import io.nigh.linkage.Links;
import io.nigh.linkage.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nigh link}. */
@Command(
        description = {
            "Pair the rows of two tables that are the same thing.",
            "It writes left, right and score, and then both rows. In --columns and --key, LEFT=RIGHT names a column"
                    + " that the tables call differently."
        },
        footer = {
            "  nigh link billing.csv shop.parquet -o links.csv",
            "  nigh link ours.csv theirs.csv --columns name=title,brand --key id=sku --report review.html"
        })
public final class LinkCommand extends LinkageCommand<Links> {
    @Parameters(index = "0", paramLabel = "LEFT", description = "One table; - is standard input.")
    Path left = Path.of("");

    @Parameters(index = "1", paramLabel = "RIGHT", description = "The other.")
    Path right = Path.of("");

    @Option(names = "--many", description = "Let a row have several partners.")
    boolean many;

    @Override
    List<Path> inputs() {
        return List.of(left, right);
    }

    @Override
    Links match(Linkage linkage, List<Table> tables) {
        return (many ? linkage.many() : linkage).link(tables.getFirst(), tables.getLast());
    }

    @Override
    void write(Links outcome, List<Table> tables, CellWriter out) throws IOException {
        out.row(List.of(
                List.of("left", "right", "score"),
                headings("left.", tables.getFirst()),
                headings("right.", tables.getLast())));
        for (Link link : outcome.all()) {
            out.row(List.of(
                    List.of(
                            outcome.leftKey(link),
                            outcome.rightKey(link),
                            String.format(Locale.ROOT, "%.4f", link.score())),
                    tables.getFirst().row(link.left()),
                    tables.getLast().row(link.right())));
        }
    }

    private static List<String> headings(String side, Table table) {
        return table.columns().stream().map(side::concat).toList();
    }

    @Override
    String title(List<String> names) {
        return "Links between " + String.join(" and ", names);
    }
}
