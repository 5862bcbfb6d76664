package io.nigh.formats.input;

import static io.nigh.formats.Loaded.fields;
import static io.nigh.formats.Loaded.fixture;
import static io.nigh.formats.Loaded.read;
import static io.nigh.formats.input.InputOptions.DETECT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.formats.Loaded;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** JSON that wraps its records, and binary files that wrap one array. */
class WrappersTest {
    private static final String FLOATS =
            new String(HexFormat.of().parseHex("0000003f000080bf" + "0000004000004040"), ISO_8859_1);
    private static final List<String> VECTORS = List.of("[0.5,-1.0]", "[2.0,3.0]");

    @Test
    void recordsAreFoundInsideAWrapperOfAnySize() {
        String items = "{\"n\":1,\"v\":[1,2]},".repeat(40_000) + "{\"n\":2,\"v\":[3,4]}";
        assertThat(read("-", "{\"ok\":true,\"body\":{\"items\":[" + items + "]},\"next\":{}}")
                        .values())
                .hasSize(40_001)
                .endsWith("[3.0,4.0]");
        String two = "{\"old\":[{\"w\":\"a\"}],\"new\":[{\"w\":\"b\"}]}\n";
        assertThatThrownBy(() -> read("a.json", two)).hasMessageContainingAll("'old', 'new'", "--part");
        assertThat(read("a.jsonl", two + two, DETECT.part("new")).values()).containsExactly("\"b\"", "\"b\"");
        assertThatThrownBy(() -> read("a.json", two, DETECT.part("mew")))
                .hasMessageContainingAll("'mew'", "'old', 'new'");
    }

    @Test
    void aMapGivesKeysAndASingleRecordStaysOne() {
        Loaded hashes = read("a.json", "{\"p\":\"00ff00ff00ff00ff\",\"q\":\"10ff00ff00ff00ff\"}");
        assertThat(hashes.keys()).containsExactly("p", "q");
        assertThat(hashes.metric().name()).isEqualTo("hamming");
        Loaded records =
                read("a.json", "{\"p\":{\"w\":\"a\",\"n\":1},\"q\":{\"w\":\"b\",\"n\":2}}", fields("w:damerau"));
        assertThat(records.keys()).containsExactly("p", "q");
        assertThat(records.attributes()).endsWith(Map.of("n", 2L));
        assertThat(read("a.json", "{\"1\":\"oak\",\"2\":\"fir\"}").keys()).containsExactly("1", "2");
        assertThatThrownBy(() -> read("a.json", "{\"first\":\"Ada\",\"last\":\"King\"}"))
                .hasMessageContaining("--field");
        assertThatThrownBy(() -> read("a.json", "{\"x\":{\"0\":1,\"1\":2},\"y\":{\"0\":3,\"1\":4}}"))
                .hasMessageContaining("orient='records'");
        assertThat(read("a.json", "{\"x\":1,\"y\":2}").values()).containsExactly("[1.0,2.0]");
        assertThat(read("a.json", "{\"w\":\"a\",\"by\":[{\"n\":1}]}", fields("w:damerau"))
                        .values())
                .containsExactly("\"a\"");
    }

    @Test
    void geoJsonIsPlacesWithTheirProperties() {
        String point =
                "{\"type\":\"Feature\",\"properties\":{\"name\":\"Ely\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[0.26,52.4]}}";
        String line = point.replace("Point", "LineString").replace("[0.26,52.4]", "[[0,1],[2,3]]");
        for (String text : List.of(
                point + "\n" + line,
                "{\"type\":\"FeatureCollection\",\"bbox\":[0,1,2,3],\"features\":[" + point + "," + line + "]}")) {
            Loaded loaded = read("-", text, DETECT.key("name"));
            assertThat(loaded.metric().name()).isEqualTo("haversine");
            assertThat(loaded.keys()).containsExactly("Ely");
            assertThat(loaded.values()).containsExactly("[52.4,0.26]");
            assertThat(loaded.faults()).singleElement().asString().contains("one point");
        }
    }

    @Test
    void sequencesMayHaveCommentsAndQualities() {
        assertThat(read("-", "# from BLAST\n>p\nMK\n!more\nV\n").values()).containsExactly("\"MKV\"");
        Loaded reads = read("-", "@r1 first\nACGT\n+\n@III\n@r2\nAC\nG\n+r2\n+I\nI\n");
        assertThat(reads.values()).containsExactly("\"ACGT\"", "\"ACG\"");
        assertThat(reads.attributes()).startsWith(Map.of("description", "first", "quality", "@III"));
        assertThatThrownBy(() -> read("a.fq", "@r1\nACGT\n+\nII\n")).hasMessageContaining("truncated");
        assertThat(read("a.vec", "2 2\n\u2003 1 2\nx\u3000 3 4\n").keys()).containsExactly("\u2003", "x\u3000");
    }

    @Test
    void arraysBehindOtherHeadersAreReadWholeOrRefused() {
        String tensors =
                "{\"__metadata__\":{},\"h\":{\"dtype\":\"BF16\",\"shape\":[1,2],\"data_offsets\":[0,4]},\"v\":{\"dtype\":\"F32\",\"shape\":[2,2],\"data_offsets\":[4,20]}}";
        String safetensors = (char) tensors.length() + "\0".repeat(7) + tensors + "\300\77\0\300" + FLOATS;
        Map.of(
                        "a.fbin", "\2\0\0\0\2\0\0\0" + FLOATS,
                        "words.bin", "2 2\nto " + FLOATS.substring(0, 8) + "\nbe " + FLOATS.substring(8),
                        "tensors", safetensors)
                .forEach((name, text) -> {
                    byte[] bytes = text.getBytes(ISO_8859_1);
                    assertThat(read(name, bytes, DETECT.part("v")).values())
                            .as(name)
                            .isEqualTo(VECTORS);
                    assertThatThrownBy(() -> read(name, Arrays.copyOf(bytes, bytes.length - 1), DETECT.part("v")))
                            .hasMessageContaining("truncated");
                });
        assertThat(read("-", safetensors.getBytes(ISO_8859_1), DETECT.part("h")).values())
                .containsExactly("[1.5,-2.0]");
        byte[] small = "\1\0\0\0\2\0\0\0\377\5".getBytes(ISO_8859_1);
        assertThat(read("a.u8bin", small, DETECT).values()).containsExactly("[255.0,5.0]");
        assertThat(read("a.i8bin", small, DETECT).values()).containsExactly("[-1.0,5.0]");
        assertThat(read(fixture("ip.hdf5"), DETECT).metric()).hasToString("dot");
        assertThat(read(fixture("ip.hdf5"), DETECT.metric(Metrics.cosine())).rows())
                .hasSize(2);
    }

    @Test
    void whatCannotBeReadIsNamed() throws IOException {
        assertThatThrownBy(() -> read(fixture("stream.arrow"), DETECT))
                .hasMessageContainingAll("Arrow stream", "python3 -c");
        assertThatThrownBy(() -> read(fixture("brotli.parquet"), DETECT))
                .hasMessageContainingAll("Brotli", "python3 -c");
        assertThatThrownBy(() -> read("a", "<?xml version='1.0'?>\n<a/>")).hasMessageContaining("XML");
        byte[] parquet = Files.readAllBytes(fixture("loose.parquet"));
        // The first page's compressed size, in Thrift's compact form.
        parquet[9] = (byte) (parquet[9] + 8);
        assertThatThrownBy(() -> read("a.parquet", parquet, DETECT)).hasMessageContaining("runs past");
    }
}
