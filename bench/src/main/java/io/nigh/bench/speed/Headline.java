package io.nigh.bench.speed;

import io.nigh.bench.Folders;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Draws the README's chart from the tables that earlier races saved, so each data set can have a JVM of its own. Every
 * task of those tables has a bar, won or lost, against the quickest exact peer that ran.
 */
final class Headline {
    private static final List<String> TABLES =
            List.of("speed-images", "speed-embeddings", "speed-uniform", "speed-words", "tokens");
    private static final int ROW = 20;
    private static final int EVEN = 400;
    private static final int PIXELS_PER_TENFOLD = 130;

    private record Lead(String peer, double ratio) {}

    private Headline() {}

    static void draw() throws IOException {
        Map<String, Lead> leads = read();
        int height = ROW * leads.size() + 50;
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 %1$d" width="900" height="%1$d" \
                font-family="DejaVu Sans, Verdana, sans-serif" font-size="12" fill="#1c2733">
                <rect width="900" height="%1$d" fill="#fff"/>
                <text x="12" y="22" font-size="14" font-weight="bold">Nigh's speed, as a multiple of the quickest \
                exact peer that was raced (logarithmic)</text>
                <path d="M%2$d 34V%1$d" stroke="#8496a8"/>
                """.formatted(height, EVEN));
        int y = 40;
        for (Map.Entry<String, Lead> each : leads.entrySet()) {
            svg.append(bar(each.getKey(), each.getValue(), y));
            y += ROW;
        }
        Files.writeString(Folders.result("speed.svg"), svg.append("</svg>\n"));
    }

    private static String bar(String task, Lead lead, int y) {
        long length = Math.round(PIXELS_PER_TENFOLD * Math.log10(lead.ratio));
        return String.format(
                Locale.ROOT,
                """
                <text x="12" y="%1$d">%2$s</text><rect x="%3$d" y="%4$d" width="%5$d" height="14" fill="%6$s"/>\
                <text x="%7$d" y="%1$d">%8$s× %9$s</text>
                """,
                y + 11,
                task,
                EVEN + Math.min(0, length),
                y,
                Math.abs(length),
                length < 0 ? "#d55e00" : "#0072b2",
                EVEN + Math.max(0, length) + 6,
                BigDecimal.valueOf(lead.ratio).round(new MathContext(2)).toPlainString(),
                lead.peer);
    }

    private static Map<String, Lead> read() throws IOException {
        Map<String, Lead> leads = new LinkedHashMap<>();
        for (String name : TABLES) {
            Path table = Folders.result(name + ".md");
            String data = name.startsWith("speed-") ? name.substring("speed-".length()) + ", " : "";
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                // The cells are those of Race.table, after an empty one.
                String[] cells = line.split(" *\\| *", -1);
                if (cells[6].equals("exact") && !cells[2].contains("sieve") && !cells[2].startsWith("forced")) {
                    Lead lead = new Lead(cells[2], Double.parseDouble(cells[5].replaceAll("[,×]", "")));
                    leads.merge(data + cells[1], lead, (one, other) -> one.ratio <= other.ratio ? one : other);
                }
            }
        }
        return leads;
    }
}
