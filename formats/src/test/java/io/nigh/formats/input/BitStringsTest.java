package io.nigh.formats.input;

import static io.nigh.formats.Loaded.fields;
import static io.nigh.formats.Loaded.fixture;
import static io.nigh.formats.Loaded.read;
import static io.nigh.formats.input.InputOptions.DETECT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.formats.Loaded;
import io.nigh.formats.input.array.Npy;
import io.nigh.formats.values.BitSpelling;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Values;
import io.nigh.metric.Metrics;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BitStringsTest {
    private static final InputOptions HAMMING = DETECT.metric(Metrics.hamming());

    @Test
    void everySpellingOfTheSameHashesGivesTheSameBitsInFilesAndInQueries() {
        List<Long> hashes = new SplittableRandom(5).longs(50).boxed().toList();
        List<String> expected = hashes.stream().map("\"%016x\""::formatted).toList();
        Function<Long, byte[]> bytes =
                hash -> ByteBuffer.allocate(8).putLong(hash).array();
        List<Function<Long, String>> spellings = List.of(
                "%016X"::formatted,
                "0x%x"::formatted,
                hash -> Long.toString(hash),
                Long::toUnsignedString,
                hash -> "%64s".formatted(Long.toBinaryString(hash)).replace(' ', '0'),
                hash -> Arrays.toString(bytes.apply(hash)),
                hash -> IntStream.range(0, 8)
                        .mapToObj(i -> bytes.apply(hash)[i] & 0xff)
                        .toList()
                        .toString());
        for (Function<Long, String> spelling : spellings) {
            List<String> texts = hashes.stream().map(spelling).toList();
            Loaded table = read("a.tsv", "id\thash\nk\t" + String.join("\nk\t", texts), HAMMING.key("id"));
            assertThat(table.values()).as(texts.getFirst()).isEqualTo(expected);
            assertThat(read("-", String.join("\n", texts), HAMMING).values()).isEqualTo(expected);
            Values<?> values = Values.of(table.metric(), table.properties());
            for (Function<Long, String> other : spellings) {
                assertThat(Json.text(values.parse(other.apply(hashes.getFirst()))))
                        .isEqualTo(expected.getFirst());
                assertThat(read("q.txt", other.apply(hashes.getFirst()), table.queries())
                                .values())
                        .containsExactly(expected.getFirst());
            }
        }
        assertThat(read("a.jsonl", "{\"h\":-2}\n{\"h\":18446744073709551614}\n", HAMMING)
                        .values())
                .containsOnly("\"fffffffffffffffe\"");
    }

    @Test
    void anyLengthIsPaddedAndHeldTo() {
        Loaded binary = read("a.csv", "hash\n10000000011\n00000000001\n1000000001\n01000000000\n", HAMMING);
        assertThat(binary.values()).containsExactly("\"8060\"", "\"0020\"", "\"4000\"");
        assertThat(binary.faults()).singleElement().asString().contains("10 bits where 11");
        Loaded hex = read("a.csv", "hash\nabc\n00f\n", HAMMING);
        assertThat(hex.values()).containsExactly("\"0abc\"", "\"000f\"");
        assertThat(Json.text(Values.of(hex.metric(), hex.properties()).parse("123")))
                .isEqualTo("\"0123\"");
    }

    @Test
    void digitsThatCouldBeEitherTakeAFlag() {
        assertThatThrownBy(() -> read("-", "15\n16\n", HAMMING)).hasMessageContaining("--bits");
        assertThat(read("-", "15\n16\n", HAMMING.bits(BitSpelling.HEX)).values())
                .startsWith("\"15\"");
        Loaded decimal = read("-", "15\n16\n", HAMMING.bits(BitSpelling.DECIMAL));
        assertThat(decimal.values()).startsWith("\"000000000000000f\"");
        assertThat(read("-", "17\n", decimal.more()).values()).containsExactly("\"0000000000000011\"");
        Values<?> values = Values.of(decimal.metric(), decimal.properties());
        assertThatThrownBy(() -> values.parse("1234567890123456")).hasMessageContaining("hex or decimal");
        assertThat(Json.text(values.fromJson("1234567890123456"))).isEqualTo("\"1234567890123456\"");
        assertThat(read("a.jsonl", "{\"h\":1.4e19}\n", HAMMING).faults())
                .singleElement()
                .asString()
                .contains("floating-point");
    }

    @Test
    void typedIntegersGiveAllTheirBits() {
        Path loose = fixture("loose.parquet");
        assertThat(read(loose, fields("hash:hamming")).values())
                .containsExactly("\"fffffffffffffffe\"", "\"0000000000000007\"");
        assertThat(read(loose, fields("short:hamming")).values()).startsWith("\"00000000ffffffff\"");
        assertThat(read(loose, fields("bytes:hamming")).values()).containsExactly("\"8005\"", "\"7f00\"");
        assertThat(read(fixture("packed.hdf5"), DETECT).values()).containsExactly("\"8001\"", "\"0ff0\"");
        assertThat(npy("<u8", "2,", "0201000000000080" + "0500000000000000", HAMMING))
                .containsExactly("\"8000000000000102\"", "\"0000000000000005\"");
        assertThat(npy("|i1", "1, 2", "80ff", HAMMING)).containsExactly("\"80ff\"");
        assertThat(npy("|i1", "1, 2", "0100", HAMMING)).containsExactly("\"80\"");
        assertThat(npy("|u1", "1, 2", "0100", HAMMING)).containsExactly("\"0100\"");
        assertThat(npy("|u1", "1, 2", "0100", HAMMING.bits(BitSpelling.BINARY))).containsExactly("\"80\"");
    }

    private static List<String> npy(String type, String shape, String hex, InputOptions options) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}\n";
        String file = Npy.MAGIC + "\1\0" + (char) header.length() + "\0" + header
                + new String(HexFormat.of().parseHex(hex), ISO_8859_1);
        return read("a.npy", file.getBytes(ISO_8859_1), options).values();
    }
}
