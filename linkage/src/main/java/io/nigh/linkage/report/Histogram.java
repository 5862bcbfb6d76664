package io.nigh.linkage.report;

import java.util.Arrays;
import java.util.Locale;

/** Draws counts of scores from 0 to 1 as SVG. The scale is logarithmic, since the few doubtful pairs matter most. */
final class Histogram {
    private static final int LEFT = 76;
    private static final int TOP = 26;
    private static final int WIDTH = 800;
    private static final int HEIGHT = 170;

    /** A count of 1 stands this many powers of ten above the axis. */
    private static final double FOOT = 0.3;

    private Histogram() {}

    static String svg(long[] counts, double threshold) {
        int powers = (int) Math.ceil(
                Math.log10((double) Math.max(10, Arrays.stream(counts).max().orElse(0))));
        StringBuilder svg = new StringBuilder(format(
                "<svg viewBox='0 0 %d %d' role='img' aria-label='Candidate pairs by score'>",
                LEFT + WIDTH + 16, TOP + HEIGHT + 44));
        for (int power = 0; power <= powers; power++) {
            double y = y(power, powers);
            svg.append(format("<path class='grid' d='M%d %.1fh%d'/>", LEFT, y, WIDTH))
                    .append(format(
                            "<text x='%d' y='%.1f' text-anchor='end'>%,.0f</text>",
                            LEFT - 8, y + 4, Math.pow(10, power)));
        }
        double step = 1.0 / counts.length;
        for (int bin = 0; bin < counts.length; bin++) {
            if (counts[bin] > 0) {
                double y = y(Math.log10((double) counts[bin]), powers);
                svg.append(format(
                        "<rect class='%s' x='%.1f' y='%.1f' width='%.1f' height='%.1f'><title>%.2f to %.2f: %,d</title></rect>",
                        (bin + 0.5) * step > threshold ? "above" : "below",
                        x(bin * step) + 1,
                        y,
                        WIDTH * step - 2,
                        TOP + HEIGHT - y,
                        bin * step,
                        (bin + 1) * step,
                        counts[bin]));
            }
        }
        for (int tenth = 0; tenth <= 10; tenth++) {
            svg.append(label(x(tenth / 10.0), TOP + HEIGHT + 18, format("%.1f", tenth / 10.0)));
        }
        return svg + format("<path class='axis' d='M%d %dh%d'/>", LEFT, TOP + HEIGHT, WIDTH)
                + format("<path class='threshold' d='M%.1f %dV%d'/>", x(threshold), TOP - 6, TOP + HEIGHT)
                + label(Math.min(x(threshold), x(0.95)), TOP - 12, "threshold " + threshold)
                + label(x(0.5), TOP + HEIGHT + 38, "score") + "</svg>";
    }

    private static String label(double x, int y, String text) {
        return format("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, y, text);
    }

    private static double x(double score) {
        return LEFT + WIDTH * score;
    }

    private static double y(double power, int powers) {
        return TOP + HEIGHT * (1 - (power + FOOT) / (powers + FOOT));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
