package io.nigh.bench.joins;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.bench.Folders;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;

/**
 * A made-up table of people. First names (4,000), last names and cities are drawn by Zipf's law with exponent 1, from
 * the capitalised words of a dictionary and from GeoNames; the birth date and a five-digit code are uniform. A fifth of
 * the rows are copies of an earlier person with one to four edits. A shorter table is the start of a longer one.
 *
 * @param rows the cells of each row, in the order of {@link #COLUMNS}
 * @param persons for each row, the number of the first row of the same person
 */
public record People(List<String[]> rows, int[] persons) {
    public static final List<String> COLUMNS = List.of("first", "last", "city", "born", "code");

    /** The sum of the five edit distances. */
    public static final Metric<Map<String, Object>> METRIC = Metrics.record(
            COLUMNS.stream().map(name -> new Field(name, Metrics.levenshtein())).toArray(Field[]::new));

    private static final int FIRST_NAMES = 4000;
    private static final int FIRST_DIGITS_COLUMN = 3;
    private static final LocalDate EARLIEST = LocalDate.of(1925, 1, 1);
    private static final int DAYS = 80 * 365;

    /** Draws from a list, the value of rank i with a chance in proportion to 1 ÷ i. */
    private record Zipf(List<String> values, double[] sums) {
        static Zipf of(List<String> values) {
            double[] sums = new double[values.size()];
            Arrays.setAll(sums, rank -> 1.0 / (rank + 1));
            Arrays.parallelPrefix(sums, Double::sum);
            return new Zipf(values, sums);
        }

        String draw(SplittableRandom random) {
            int found = Arrays.binarySearch(sums, random.nextDouble(sums[sums.length - 1]));
            return values.get(found >= 0 ? found : -found - 1);
        }
    }

    /** Makes so many rows, always the same. */
    public static People of(int count) {
        List<String> names = shuffled(capitalisedWords());
        Zipf first = Zipf.of(names.subList(0, FIRST_NAMES));
        Zipf last = Zipf.of(names.subList(FIRST_NAMES, names.size()));
        Zipf city = Zipf.of(shuffled(cities()));
        SplittableRandom random = new SplittableRandom(1);
        List<String[]> rows = new ArrayList<>(count);
        int[] persons = new int[count];
        for (int row = 0; row < count; row++) {
            if (row > 0 && random.nextInt(5) == 0) {
                persons[row] = persons[random.nextInt(row)];
                rows.add(mistyped(rows.get(persons[row]), random));
            } else {
                persons[row] = row;
                rows.add(new String[] {
                    first.draw(random),
                    last.draw(random),
                    city.draw(random),
                    EARLIEST.plusDays(random.nextInt(DAYS)).toString(),
                    Integer.toString(100_000 + random.nextInt(100_000)).substring(1)
                });
            }
        }
        return new People(rows, persons);
    }

    /** Returns the rows as records of {@link #METRIC}, each made when it is asked for. */
    public Stream<Map<String, Object>> records() {
        return rows.stream().map(cells -> {
            Map<String, Object> record = new HashMap<>();
            for (int column = 0; column < cells.length; column++) {
                record.put(COLUMNS.get(column), cells[column]);
            }
            return record;
        });
    }

    /** Writes the rows behind a header, with the row's number in a first column {@code id}. */
    public void writeCsv(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id," + String.join(",", COLUMNS) + "\n");
            for (int row = 0; row < rows.size(); row++) {
                out.write(Integer.toString(row));
                for (String cell : rows.get(row)) {
                    boolean plain = cell.indexOf(',') < 0 && cell.indexOf('"') < 0;
                    out.write(plain ? "," + cell : ",\"" + cell.replace("\"", "\"\"") + "\"");
                }
                out.write('\n');
            }
        }
    }

    /** Each edit inserts, drops or changes one character of any cell: a digit among digits, and else a letter. */
    private static String[] mistyped(String[] original, SplittableRandom random) {
        String[] cells = original.clone();
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int column = random.nextInt(cells.length);
            String cell = cells[column];
            int at = random.nextInt(cell.length());
            String typed = Character.toString(
                    column >= FIRST_DIGITS_COLUMN ? '0' + random.nextInt(10) : 'a' + random.nextInt(26));
            cells[column] = switch (random.nextInt(cell.length() > 1 ? 3 : 2)) {
                case 0 -> cell.substring(0, at) + typed + cell.substring(at);
                case 1 -> cell.substring(0, at) + typed + cell.substring(at + 1);
                default -> cell.substring(0, at) + cell.substring(at + 1);
            };
        }
        return cells;
    }

    private static List<String> shuffled(List<String> values) {
        List<String> distinct = new ArrayList<>(values.stream().distinct().toList());
        Collections.shuffle(distinct, new Random(1));
        return distinct;
    }

    private static List<String> capitalisedWords() {
        Path words = Folders.debian("wamerican-insane", "/usr/share/dict/american-english-insane");
        try (Stream<String> lines = Files.lines(words)) {
            return lines.filter(word -> word.matches("[A-Z][a-z]{2,}")).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes the names in ASCII, so that peers that compare bytes have the same answer. */
    private static List<String> cities() {
        try (var zip = new ZipInputStream(Files.newInputStream(Folders.shared("geonames/cities15000.zip")))) {
            zip.getNextEntry();
            return new String(zip.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split("\t", -1)[2])
                    .filter(name -> name.matches("\\p{ASCII}+"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
