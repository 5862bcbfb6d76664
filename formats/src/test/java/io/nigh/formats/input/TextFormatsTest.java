package io.nigh.formats.input;

import static io.nigh.formats.Loaded.fields;
import static io.nigh.formats.Loaded.read;
import static io.nigh.formats.input.InputOptions.DETECT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.formats.Loaded;
import io.nigh.metric.Metrics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextFormatsTest {
    @ParameterizedTest
    @MethodSource("io.nigh.formats.input.Samples#all")
    void everyWayOfSavingGivesTheCleanFilesRows(Samples sample) throws IOException {
        String text = sample.text();
        Map<String, byte[]> ways = new LinkedHashMap<>();
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE)) {
            ways.put("marked " + charset, ("\ufeff" + text).getBytes(charset));
        }
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE, ISO_8859_1)) {
            ways.put("unmarked " + charset, text.getBytes(charset));
        }
        for (String end : List.of("\r\n", "\r", "\n\n", "\r\n \r\n")) {
            ways.put("line end " + end.length(), text.replace("\n", end).getBytes(UTF_8));
        }
        ways.put("no last line end", text.strip().getBytes(UTF_8));
        ways.put("gzip", gzip(text.getBytes(UTF_8)));
        ways.put("zip", zip(text.getBytes(UTF_8), "folder/" + sample.name()));
        Loaded clean = read(sample.name(), text, sample.options());
        ways.forEach((way, bytes) -> {
            for (String name : List.of(sample.name(), "standard input")) {
                Loaded loaded = read(name, bytes, sample.options());
                assertThat(loaded.faults()).as("%s from %s", way, name).isEmpty();
                assertThat(loaded.values()).as("%s from %s", way, name).isEqualTo(sample.values());
                assertThat(loaded.metric().name()).isEqualTo(sample.metric());
                assertThat(loaded.keys()).isEqualTo(clean.keys());
                assertThat(loaded.attributes()).isEqualTo(clean.attributes());
            }
        });
    }

    @Test
    void theEncodingIsChosenAtTheFirstAccentHoweverLate() {
        String text = "plain\n".repeat(40_000) + "l\u2019été\n";
        Loaded loaded = read("a.txt", text.getBytes(Charset.forName("windows-1252")), DETECT);
        assertThat(loaded.rows().getLast().value()).isEqualTo("l\u2019été");
        assertThat(loaded.notes()).singleElement().asString().contains("Windows-1252", "--encoding");
    }

    @Test
    void charactersThatStraddleBuffersSurvive() {
        String word = "é😀語x";
        for (Charset charset : List.of(UTF_8, UTF_16LE)) {
            Loaded loaded = read("a.txt", ("\ufeff" + (word + "\r\n").repeat(40_001)).getBytes(charset), DETECT);
            assertThat(loaded.rows().stream().map(row -> (Object) row.value()).distinct())
                    .containsExactly(word);
            assertThat(loaded.rows().getLast().location().number()).isEqualTo(40_001);
        }
    }

    @Test
    void otherCodePagesAreNotTakenForWesternText() {
        Map.of("windows-1251", "Москва", "GBK", "北京市", "Shift_JIS", "トウキョウ", "windows-1250", "Wrocław")
                .forEach((name, word) -> {
                    Charset charset = Charset.forName(name);
                    byte[] bytes = ("plain\n" + word + "\n").getBytes(charset);
                    assertThat(read("a.txt", bytes, DETECT).faults())
                            .singleElement()
                            .asString()
                            .contains("line 2", "--encoding");
                    assertThat(read("a.txt", bytes, DETECT.encoding(charset)).values())
                            .endsWith("\"" + word + "\"");
                });
    }

    @Test
    void aStrayByteInUtf8SpoilsOnlyItsRow() {
        byte[] bytes = ("caf\u00e9\n" + new String("café\n".getBytes(UTF_8), ISO_8859_1)).getBytes(ISO_8859_1);
        Loaded loaded = read("a.txt", bytes, DETECT);
        assertThat(loaded.values()).containsExactly("\"café\"");
        assertThat(loaded.faults()).singleElement().asString().contains("a.txt, line 1", "not UTF-8");
    }

    @Test
    void linesThatOnlyResembleAnotherFormatStayLines() {
        for (String text : List.of(
                "[1] Smith\n[2] Jones\n",
                "[intro]\n{chorus}\n",
                "> quoted reply\nand more, here\n",
                "Smith, John\nDoe, Jane\n",
                "020 7946 0001\n020 7946 0002\n",
                "10115\n00501\n",
                "Route 66\nApollo 13\n")) {
            assertThat(read("a.txt", text).description()).as(text).startsWith("lines of text");
        }
        assertThat(read("a.txt", "1.5 2\n3 4\n", DETECT.metric(Metrics.damerau()))
                        .values())
                .containsExactly("\"1.5 2\"", "\"3 4\"");
    }

    @Test
    void linesAreSpeltAsQueriesUnderAnyMetric() {
        assertThat(read("-", "00ff\n0xA0b1\n", DETECT.metric(Metrics.hamming())).values())
                .containsExactly("\"00ff\"", "\"a0b1\"");
        assertThat(read("-", "49.2,16.6\n", DETECT.metric(Metrics.haversine())).values())
                .containsExactly("[49.2,16.6]");
        assertThat(read("-", "b a b\nc\n", DETECT.metric(Metrics.jaccard())).values())
                .containsExactly("[\"a\",\"b\"]", "[\"c\"]");
        assertThat(read("-", "7\n-1.5\n", DETECT.metric(Metrics.l2())).values()).containsExactly("[7.0]", "[-1.5]");
    }

    @Test
    void aBadRowIsNamedAndReadingGoesOn() {
        Loaded vectors = read("v.txt", "1 2\n3 nan\n4 5 6\n7 8\n9 1e39\n");
        assertThat(vectors.values()).containsExactly("[1.0,2.0]", "[7.0,8.0]");
        assertThat(vectors.faults())
                .containsExactly(
                        "v.txt, line 2, column 2: 'nan' is not a finite number",
                        "v.txt, line 3: it has 3 numbers where the others have 2",
                        "v.txt, line 5, column 2: '1e39' is too large for a float32");
        Loaded json = read("a.jsonl", "{\"w\":\"a\"\n{\"w\":\"b\"}\n[]\n{\"w\":null}\n{\"w\":\"c\",\"w\":\"d\"}\n");
        assertThat(json.values()).containsExactly("\"b\"", "\"\"");
        assertThat(json.faults()).hasSize(3).first().asString().contains("line 1", "bad JSON");
        Loaded fasta = read("a.fa", ">a\n>b\nAC1T\nGG\n>c\nTT\n");
        assertThat(fasta.keys()).containsExactly("c");
        assertThat(fasta.faults()).hasSize(2).last().asString().contains("line 3");
        assertThat(read("a.fps", "#num_bits=16\n00ff\ta\n00\tb\n00fg\tc\n00ff\n")
                        .faults())
                .hasSize(3);
    }

    @Test
    void aCountInTheHeaderIsHeldAgainstTheFile() {
        assertThat(read("a.vec", "3 2\na 1 2\nb 3 4\n").faults())
                .singleElement()
                .asString()
                .contains("ends after 2 vectors", "promises 3");
    }

    @Test
    void aFirstLineThatMayBeCountsOrAVectorTakesAFlag() {
        String text = "3 2 2\n1 2 3\n4 5 6\n";
        assertThatThrownBy(() -> read("a.txt", text)).hasMessageContaining("--header or --no-header");
        assertThat(read("a.txt", text, DETECT.header(true)).rows()).hasSize(2);
        assertThat(read("a.txt", text, DETECT.header(false)).rows()).hasSize(3);
        assertThat(read("a.txt", "2 7\n1 2\n").rows()).hasSize(2);
    }

    @Test
    void jsonKeepsTypesAndSpreadsNestedMembers() {
        String text = """
                {"id":12345678901234567890,"Name":"a","n":1,"x":1.0,"ok":true,"no":null,"m":{"c":"CZ"},"t":["p"]}
                {"late":"007","Name":"b","id":"007"}
                """;
        Loaded loaded = read("a.jsonl", text, fields("name:levenshtein").key("id"));
        assertThat(loaded.keys()).containsExactly("12345678901234567890", "007");
        assertThat(loaded.attributes())
                .containsExactly(
                        Map.of("n", 1L, "x", 1.0, "ok", true, "m.c", "CZ", "t", "[\"p\"]"), Map.of("late", "007"));
    }

    @Test
    void roundingIsReportedOnlyWhereDigitsAreLost() {
        assertThat(read("a.csv", "0.1,0.33333334\n2,3\n").notes()).isEmpty();
        assertThat(read("a.csv", "0.1,0.3333333333\n2,3\n").notes())
                .containsExactly("a.csv: its numbers were rounded to float32");
    }

    @Test
    void damagedWrappersAndForeignFilesAreRefused() throws IOException {
        byte[] words = "alpha\nbeta\n".repeat(50).getBytes(UTF_8);
        byte[] gzip = gzip(words);
        assertThatThrownBy(() -> read("a.gz", Arrays.copyOf(gzip, gzip.length - 5), DETECT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut short");
        byte[] two = zip(words, "a.txt", "b.txt");
        assertThatThrownBy(() -> read("a.zip", two, DETECT)).hasMessageContainingAll("'a.txt', 'b.txt'", "--part");
        assertThat(read("a.zip", two, DETECT.part("b.txt")).rows()).hasSize(100);
        two[new String(two, ISO_8859_1).lastIndexOf("PK\001\002") + 16]++;
        assertThatThrownBy(() -> read("a.zip", two, DETECT.part("b.txt"))).hasMessageContaining("damaged");
        assertThatThrownBy(() -> read("a.txt", "\0\1\2\3abc\4\5\6")).hasMessageContaining("neither text nor");
        assertThatThrownBy(() -> read("a.txt", "")).hasMessageContaining("holds no objects");
        assertThat(read("a.txt", "", DETECT.metric(Metrics.l2())).rows()).isEmpty();
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(byte[] content, String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (String name : names) {
                out.putNextEntry(new ZipEntry(name));
                out.write(content);
            }
        }
        return bytes.toByteArray();
    }
}
