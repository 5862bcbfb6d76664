package io.nigh.cli;

import io.nigh.cli.demo.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Runs the common commands on a little data. The launcher has the JVM watch this to fill its ahead-of-time cache. */
final class AotTraining {
    private static final int ROWS = 3000;

    private AotTraining() {}

    public static void main(String[] args) throws IOException {
        try (ScratchFolder scratch = new ScratchFolder(Cli::run)) {
            Files.write(scratch.file("rows.csv"), rows());
            train(scratch, "text", "--field name:levenshtein", "abcd");
            train(scratch, "vectors", "--field v:l2:a..d", "1,2,3,4");
            train(scratch, "records", "--field name:levenshtein --field at:haversine:a,b", "{\"at\":[1,2]}");
            run(scratch, "search text.nigh abc abd --radius 1 --where a>1 --format csv --stats");
            run(scratch, "search vectors.nigh --like 1 --format jsonl");
            run(scratch, "get text.nigh 1");
            run(scratch, "delete text.nigh 1");
            run(scratch, "info text.nigh");
            run(scratch, "export records.nigh");
        }
        Main.main(new String[] {"--help"});
    }

    private static List<String> rows() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> rows = new ArrayList<>(List.of("name,a,b,c,d"));
        while (rows.size() <= ROWS) {
            StringBuilder row = new StringBuilder(Long.toString(random.nextLong(1L << 40), 36));
            random.doubles(4, 0, 90).forEach(number -> row.append(',').append((float) number));
            rows.add(row.toString());
        }
        return rows;
    }

    private static void train(ScratchFolder scratch, String name, String fields, String query) {
        run(scratch, "add " + name + ".nigh rows.csv " + fields);
        run(scratch, "search " + name + ".nigh " + query);
    }

    private static void run(ScratchFolder scratch, String line) {
        scratch.run(List.of(line.split(" ")));
    }
}
