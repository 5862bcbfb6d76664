package io.nigh.formats.input;

import static io.nigh.formats.Loaded.fields;
import static io.nigh.formats.Loaded.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.Filter;
import io.nigh.Nigh;
import io.nigh.attribute.Written;
import io.nigh.formats.Loaded;
import io.nigh.formats.export.Export;
import io.nigh.formats.export.ExportFormat;
import io.nigh.metric.Metrics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates and numbers filter as their author meant them, or the filter is refused. */
class ColumnStylesTest {
    private static final InputOptions NAMES = fields("name:levenshtein");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dd/MM/yyyy",
                "M/d/yyyy",
                "d. M. yyyy",
                "dd-MMM-yyyy",
                "MMMM d, yyyy",
                "yyyy.MM.dd",
                "EEE, dd MMM yyyy HH:mm:ss 'GMT'",
                "MM/dd/yyyy h:mm a",
                "yyyy年M月d日"
            })
    void datesFilterAsTheDaysTheyStandFor(String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
        // They are sorted, so that no 13th comes within the first 200 rows.
        LocalDateTime start = LocalDateTime.of(2021, 3, 1, 0, 0);
        String text = IntStream.range(0, 1500)
                .mapToObj(i -> "r" + i + ",\"" + format.format(start.plusHours(i)) + "\"\n")
                .collect(Collectors.joining("", "name,day\n", ""));
        Loaded loaded = read("a.csv", text, NAMES);
        assertThat(passing(loaded, "day >= '2021-03-03' and day < '2021-04-02'"))
                .isEqualTo(
                        IntStream.range(2 * 24, 32 * 24).mapToObj(i -> "r" + i).toList());
        assertThat(loaded.attributes().getFirst().get("day")).hasToString(format.format(start));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,05/06/2020\nb,06/05/2020\n",
                "a,05/06/20\nb,06/05/20\n",
                "a,05/06/2020\nb,25/04/2020\nc,04/25/2020\n"
            })
    void anOrderThatTheColumnDoesNotShowTakesAFlag(String rows) {
        Loaded unsettled = read("a.csv", "name,day\n" + rows, NAMES);
        assertThat(unsettled.notes()).singleElement().asString().contains("column 2 (day)", "--date-order");
        assertThatThrownBy(() -> passing(unsettled, "day > '2020-06-01'")).hasMessageContaining("--date-order");
        assertThat(passing(read("a.csv", "name,day\n" + rows, NAMES.dateOrder(DateOrder.DMY)), "day > '2020-06-01'"))
                .containsExactly("a");
    }

    @Test
    void aFieldOfDatesIsReadAsAnAttributeIs() {
        assertThat(read("a.csv", "day\n05/06/2020\n12/31/2020\n", fields("day:date"))
                        .values())
                .containsExactly("\"2020-05-06\"", "\"2020-12-31\"");
        assertThat(read("a.csv", "day\n05/06/2020\n", fields("day:date")).faults())
                .singleElement()
                .asString()
                .contains("--date-order");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,|"48,000"|750
            ,|"$48,000.00"|$750.00
            ,|"48,000"|"0.5"
            ;|48.000,00|750,00
            ;|48.000|750,5
            ;|48 000 €|750 €
            ;|48'000|750
            ,|４８０００|(750.00)
            """)
    void groupedNumbersFilterAsFieldsAreRead(String delimiter, String large, String small) {
        String text = "name" + delimiter + "pay\na" + delimiter + large + "\nb" + delimiter + small + "\n";
        assertThat(passing(read("a.csv", text, NAMES), "pay = 48000")).containsExactly("a");
        assertThat(passing(read("a.csv", text, NAMES), "pay < 1000")).containsExactly("b");
        assertThat(read("a.csv", text, fields("pay:number")).values()).startsWith("48000.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,floors,pay\na,\"3,4\",\"48,000\"\n",
                "name\tfloors\tpay\na\t3,4\t48,000\n",
                "name;pay\na;48,000\n",
                "name;pay\na;48.000\n"
            })
    void aMarkThatNothingProvesIsRefusedByFieldsAndFilters(String text) {
        assertThat(read("a.csv", text, fields("pay:number")).faults())
                .singleElement()
                .asString()
                .contains("--decimal");
        assertThatThrownBy(() -> passing(read("a.csv", text, NAMES), "pay > 100"))
                .hasMessageContaining("--decimal");
        assertThat(passing(read("a.csv", text, NAMES.decimalComma(text.contains("."))), "pay = 48000"))
                .containsExactly("a");
    }

    @Test
    void eachColumnHasItsOwnMarkHoweverLateItShows() {
        String text = "name\tus\tde\n" + "a\t2,500\t2,500\n".repeat(300) + "b\t0.5\t0,5\n";
        assertThat(passing(read("a.tsv", text, NAMES), "us = 2500 and de = 2.5"))
                .hasSize(300);
    }

    @Test
    void anExportKeepsReadingsAndListsButNoReadingOfAnEditedCell() throws IOException {
        for (ExportFormat format : List.of(ExportFormat.CSV, ExportFormat.JSONL)) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Map<String, Object> attributes =
                    Map.of("day", new Written("05/06/2020", "2020-06-05"), "tags", List.of("x", 2L));
            try (Nigh<String> database = Nigh.inMemory(Metrics.levenshtein())) {
                database.write(tx -> tx.put("k", "a", attributes));
                Export.write(database, Stream.of(database.get("k").orElseThrow()), 1, format, out);
            }
            String text = out.toString(UTF_8);
            assertThat(read("-", text).attributes()).containsExactly(attributes);
            assertThat(read("-", text.replace("05/06/2020", "07/06/2020"))
                            .attributes()
                            .getFirst())
                    .containsEntry("day", "07/06/2020");
        }
    }

    private static List<String> passing(Loaded loaded, String filter) {
        try (Nigh<String> database = Nigh.inMemory(Metrics.levenshtein())) {
            database.write(tx -> loaded.rows().forEach(row -> tx.add((String) row.value(), row.attributes())));
            return database.near("").where(Filter.parse(filter)).limit(10_000).search().hits().stream()
                    .sorted(Comparator.comparing(hit -> Long.valueOf(hit.key())))
                    .map(hit -> hit.value())
                    .toList();
        }
    }
}
