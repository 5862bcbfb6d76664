package io.nigh.linkage.report;

import static io.nigh.linkage.report.Marks.escaped;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/**
 * One HTML page with no script, whose policy forbids it to load anything.
 *
 * @param histogram the number of candidate pairs in equal ranges of score from 0 to 1
 */
public record Report(
        String title,
        List<String> summary,
        long[] histogram,
        double threshold,
        List<String> columns,
        List<Section> sections) {
    /** A table of blocks, with the heading of their labels. */
    public record Section(String heading, String labels, List<Block> blocks) {}

    /** Two or more rows to be read against one another, and the number of further ones that are not shown. */
    public record Block(String label, List<Line> lines, int more) {}

    /** A row's key and its compared cells. */
    public record Line(String key, List<String> cells) {}

    private static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            :root { color-scheme: light dark; --rule: light-dark(#d9dde3, #3a404a); --dim: light-dark(#5b6470, #a3abb8); }
            body { font: 15px/1.45 system-ui, sans-serif; max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
            h1 { font-size: 1.5rem; overflow-wrap: anywhere; }
            h2 { font-size: 1.15rem; margin: 2rem 0 .25rem; }
            p { margin: .2rem 0; }
            .note, th, .more, .key { color: var(--dim); }
            svg { width: 100%; max-width: 56rem; margin-top: .5rem; }
            svg text { font-size: 12px; fill: var(--dim); }
            .grid { stroke: var(--rule); }
            .axis { stroke: var(--dim); }
            .threshold { stroke: currentColor; stroke-dasharray: 4 3; }
            .below { fill: #98a1ae; }
            .above { fill: #2f7bd9; }
            .scroll { overflow-x: auto; }
            table { border-collapse: collapse; min-width: 100%; }
            th, td { text-align: left; vertical-align: top; padding: .2rem .9rem .2rem 0; }
            td { white-space: pre-wrap; unicode-bidi: plaintext; }
            .key { white-space: nowrap; }
            tbody { border-top: 1px solid var(--rule); }
            mark { background: light-dark(#ffdf8a, #7a5a00); color: inherit; border-radius: 2px; }
            </style>
            """;

    /** Spells a score. */
    public static String score(double score) {
        return String.format(Locale.ROOT, "%.3f", score);
    }

    public void write(Writer out) throws IOException {
        out.write(HEAD + "<title>" + escaped(title) + "</title>\n<h1>" + escaped(title) + "</h1>\n");
        for (String line : summary) {
            out.write("<p>" + escaped(line) + "</p>\n");
        }
        out.write("<h2>Scores</h2>\n<p class='note'>Candidate pairs, on a logarithmic scale. The fewer stand near the"
                + " threshold, the clearer the result.</p>\n" + Histogram.svg(histogram, threshold) + "\n");
        for (Section section : sections) {
            out.write("<h2>" + escaped(section.heading) + "</h2>\n");
            if (section.blocks.isEmpty()) {
                out.write("<p class='note'>There are none.</p>\n");
                continue;
            }
            out.write("<div class='scroll'><table>\n<thead><tr><th>" + escaped(section.labels) + "<th>Row");
            for (String column : columns) {
                out.write("<th>" + escaped(column));
            }
            for (Block block : section.blocks) {
                write(block, out);
            }
            out.write("\n</table></div>\n");
        }
        out.flush();
    }

    /** Each row is marked against the first, and the first of a pair against the second. */
    private void write(Block block, Writer out) throws IOException {
        out.write("\n<tbody>");
        for (int i = 0; i < block.lines.size(); i++) {
            Line line = block.lines.get(i);
            Line other = block.lines.get(i == 0 && block.lines.size() == 2 ? 1 : 0);
            out.write("\n<tr><th>" + (i == 0 ? escaped(block.label) : "") + "<td class='key'>"
                    + Marks.against(line.key, "") + "</td>");
            for (int column = 0; column < columns.size(); column++) {
                out.write("<td>" + Marks.against(line.cells.get(column), other.cells.get(column)) + "</td>");
            }
        }
        if (block.more > 0) {
            out.write(String.format(
                    Locale.ROOT,
                    "\n<tr><th><td class='more' colspan='%d'>and %,d more</td>",
                    columns.size() + 1,
                    block.more));
        }
    }
}
