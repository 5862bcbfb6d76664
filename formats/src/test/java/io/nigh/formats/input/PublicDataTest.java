package io.nigh.formats.input;

import static io.nigh.formats.Loaded.fields;
import static io.nigh.formats.input.InputOptions.DETECT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.formats.Loaded;
import io.nigh.formats.values.Json;
import io.nigh.metric.Metrics;
import io.nigh.metric.Place;
import io.nigh.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicDataTest {
    /** Prints each array as rows, or null where it is no array of finite real numbers or of text. */
    private static final String NUMPY = """
            import json, pathlib, sys, numpy
            for path in sorted(pathlib.Path(sys.argv[1]).rglob("*.npy")):
                a, rows = numpy.load(path), None
                if a.dtype.kind == "U":
                    rows = a.tolist()
                elif a.dtype.kind in "fiub" and a.ndim > 0:
                    a = a.reshape(len(a) if a.ndim > 1 else 1, -1).astype("f4")
                    rows = [row.view("i4").tolist() for row in a if numpy.isfinite(row).all()]
                print(json.dumps([str(path), rows], ensure_ascii=True))
            """;

    @ParameterizedTest
    @CsvSource(textBlock = """
            dictionaries/English.dic,,levenshtein,69069,
            siftsmall/siftsmall_base.fvecs,,l2,10000,
            siftsmall/siftsmall_groundtruth.ivecs,,l2,100,
            fingerprints/chebi_rdmaccs.fps,,tanimoto,2000,CHEBI:776
            fingerprints/chebi_queries.fps.gz,,tanimoto,154,CHEBI:17585
            sequences/QUERY.fasta,,levenshtein,500,tr|A7TBS3|A7TBS3_NEMVE
            sequences/dna32_4_5K.txt,dna:levenshtein:2,levenshtein,10000,
            word-vectors/lee_fasttext.vec,,l2,1762,the
            word-vectors/pang_lee_polarity_fasttext.vec,,l2,1694,.
            mfeat/mfeat-mor.csv,v:l1:1..6,l1,2000,
            mfeat/mfeat-kar.csv,v:l1:0..63,l1,2000,
            """)
    void aFileLoadsWhole(String name, String field, String metric, int count, String firstKey) {
        Loaded loaded = read(name, field == null ? DETECT : fields(field));
        assertThat(loaded.faults()).isEmpty();
        assertThat(loaded.metric().name()).isEqualTo(metric);
        assertThat(loaded.rows().size()).isEqualTo(count);
        assertThat(loaded.keys().getFirst()).isEqualTo(firstKey);
    }

    @Test
    void spanishKeepsItsAccents() throws IOException {
        List<String> words = Files.readAllLines(SharedData.file("dictionaries/Spanish.dic"), ISO_8859_1);
        Loaded loaded = read("dictionaries/Spanish.dic", DETECT);
        assertThat(loaded.rows().stream().map(row -> (Object) row.value()).toList())
                .isEqualTo(words);
        assertThat(words).contains("niño").hasSize(86_061);
    }

    @Test
    void geonamesIsReadByNumberFromItsZip() {
        Loaded cities = read(
                "geonames/cities15000.zip",
                fields("name:levenshtein:2", "place:haversine:5,6").key("1"));
        assertThat(cities.rows().size()).isEqualTo(32_847);
        Row<?> first = cities.rows().getFirst();
        assertThat(first.key()).isEqualTo("3040051");
        assertThat(first.value()).isEqualTo(Map.of("name", "les Escaldes", "place", new Place(42.50729, 1.53414)));
        assertThat(first.attributes()).containsEntry("column9", "AD").containsEntry("column15", "15853");
    }

    @Test
    void theClassOfADigitIsNotTakenForACoordinate() {
        Path digits = SharedData.file("mfeat/mfeat-mor.csv");
        assertThatThrownBy(() -> Loaded.read(digits, DETECT)).hasMessageContainingAll("column 7", "#1..#6");
    }

    @Test
    void videoHashesAreTheThirdColumn() throws IOException {
        try (Stream<Path> files = Files.list(SharedData.file("video-hashes"))) {
            assertThat(files.mapToInt(file -> Loaded.read(file, fields("hash:hamming:3"))
                                    .rows()
                                    .size())
                            .sum())
                    .isEqualTo(14_288);
        }
    }

    @Test
    void csvSpectrumReadsAsItsJsonSays() throws IOException {
        try (Stream<Path> files = Files.list(SharedData.file("csv-spectrum/csvs"))) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString().replace(".csv", ".json");
                List<?> expected = (List<?>) Json.parse(Files.readString(SharedData.file("csv-spectrum/json/" + name)));
                Object first =
                        ((Map<?, ?>) expected.getFirst()).keySet().iterator().next();
                List<Map<Object, Object>> rows = Loaded.read(file, fields(first + ":levenshtein")).rows().stream()
                        .map(row -> {
                            Map<Object, Object> cells = new HashMap<>(row.attributes());
                            cells.put(first, row.value());
                            return cells;
                        })
                        .toList();
                assertThat(rows).as(name).isEqualTo(expected);
            }
        }
    }

    @Test
    void npyFilesReadAsNumpyReadsThem() throws IOException, InterruptedException {
        String folder = SharedData.file("npy").toString();
        SharedData.require(Files.isExecutable(Path.of("/usr/bin/python3")), "there is no /usr/bin/python3");
        Process numpy = new ProcessBuilder("/usr/bin/python3", "-c", NUMPY, folder)
                .redirectErrorStream(true)
                .start();
        String output = new String(numpy.getInputStream().readAllBytes(), UTF_8);
        SharedData.require(!output.contains("No module named 'numpy'"), "NumPy is not installed");
        assertThat(numpy.waitFor()).as(output).isZero();
        assertThat(output.lines()).hasSizeGreaterThan(100);
        for (String line : output.lines().toList()) {
            List<?> pair = (List<?>) Json.parse(line);
            Path file = Path.of((String) pair.getFirst());
            if (pair.getLast() instanceof List<?> rows) {
                InputOptions options = file.toString().contains("bool") ? DETECT.metric(Metrics.l2()) : DETECT;
                List<Object> read = Loaded.read(file, options).rows().stream()
                        .map(row -> row.value() instanceof float[] vector ? bits(vector) : row.value())
                        .toList();
                assertThat(Json.text(read)).as("%s", file).isEqualTo(Json.text(rows));
            } else {
                assertThatThrownBy(() -> Loaded.read(file, DETECT))
                        .hasMessageFindingMatch("complex numbers|structured array|single number");
            }
        }
    }

    private static Object bits(float[] vector) {
        int[] bits = new int[vector.length];
        Arrays.setAll(bits, i -> Float.floatToIntBits(vector[i]));
        return bits;
    }

    private static Loaded read(String name, InputOptions options) {
        return Loaded.read(SharedData.file(name), options);
    }
}
