package io.nigh.formats.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.formats.Arbitrary;
import io.nigh.formats.Loaded;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Values;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * A Jazzer target for each of Nigh's own parsers. Any bytes must give rows or a refusal of one line, and nothing else.
 * {@code formats/fuzz} runs them, and {@link ParserPropertiesTest} feeds them seeded mutations.
 */
public final class Fuzz {
    private static final List<Metric<?>> METRICS = Arbitrary.metrics();
    private static final InputOptions ANY = InputOptions.DETECT;

    private Fuzz() {}

    /** Writes the files that fuzzing starts from into a folder. */
    public static void main(String[] args) throws IOException {
        List<byte[]> seeds = seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(args[0], "seed" + i), seeds.get(i));
        }
    }

    static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        Samples.all().forEach(sample -> seeds.add(sample.text().getBytes(UTF_8)));
        TablesTest.habits().forEach(text -> seeds.add(text.getBytes(UTF_8)));
        for (String name : List.of("fortran.npy", "half.npy", "words.npy")) {
            seeds.add(Files.readAllBytes(Loaded.fixture(name)));
        }
        seeds.add(HexFormat.of().parseHex("020000000000803f00000040".repeat(2)));
        seeds.add("{\"key\":\"a\",\"value\":[1],\"attributes\":{\"n\":1},\"metric\":\"l1\"}".getBytes(UTF_8));
        return seeds;
    }

    private static void read(byte[] bytes, InputOptions... choices) {
        for (InputOptions options : choices) {
            try {
                Loaded.read("input", bytes, options).faults().forEach(Fuzz::requireClean);
            } catch (InputException refusal) {
                requireClean(refusal.getMessage());
            }
        }
    }

    private static void requireClean(String message) {
        if (!message.startsWith("input") || message.lines().count() > 1 || message.length() > 2000) {
            throw new AssertionError("not a clean refusal: " + message);
        }
    }

    /** Detection and decoding, with no options and under some metric. */
    public static final class Detect {
        private Detect() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            read(bytes, ANY, ANY.queriesFor(METRICS.get(bytes.length % METRICS.size()), Map.of()));
        }
    }

    /** Delimiters, titles, headers, numbers and CSV exports. */
    public static final class Tables {
        private Tables() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            read(bytes, ANY.format(InputFormat.CSV), Samples.TOWN_FIELDS.format(InputFormat.TSV));
        }
    }

    /** JSON records and JSON exports. */
    public static final class Records {
        private Records() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            read(bytes, ANY.format(InputFormat.JSON), Samples.TOWN_FIELDS.format(InputFormat.JSONL));
        }
    }

    /** NumPy arrays. */
    public static final class Npy {
        private Npy() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            read(bytes, ANY.format(InputFormat.NPY), ANY.format(InputFormat.NPY).metric(Metrics.number()));
        }
    }

    /** The TEXMEX formats, and other arrays behind a header. */
    public static final class Vecs {
        private Vecs() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            read(
                    bytes,
                    ANY.format(InputFormat.FVECS),
                    ANY.format(InputFormat.BVECS),
                    ANY.format(InputFormat.IVECS),
                    ANY.format(InputFormat.FBIN),
                    ANY.format(InputFormat.SAFETENSORS));
        }
    }

    /** Word vectors and the SISAP library's. */
    public static final class VectorText {
        private VectorText() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            read(bytes, ANY.format(InputFormat.WORD2VEC), ANY.format(InputFormat.VECTORS));
        }
    }

    /** Fingerprints. */
    public static final class Fps {
        private Fps() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            read(bytes, ANY.format(InputFormat.FPS));
        }
    }

    /** Sequences. */
    public static final class Fasta {
        private Fasta() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            read(bytes, ANY.format(InputFormat.FASTA), ANY.format(InputFormat.FASTQ));
        }
    }

    /** Query arguments and fields. An argument that is accepted must read the same from its own text. */
    public static final class Arguments {
        private Arguments() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            String text = new String(bytes, UTF_8);
            for (Metric<?> metric : METRICS.subList(6, METRICS.size())) {
                Values<?> values = Values.of(metric, Map.of());
                Object object;
                try {
                    object = values.parse(text);
                } catch (IllegalArgumentException refusal) {
                    requireClean("input: " + refusal.getMessage());
                    continue;
                }
                if (!Json.text(values.parse(Values.text(object))).equals(Json.text(object))) {
                    throw new AssertionError(metric.name() + " reads its own text differently");
                }
            }
            FieldSpec field;
            try {
                field = FieldSpec.parse(text);
            } catch (IllegalArgumentException refusal) {
                return;
            }
            read(Samples.TOWNS.getBytes(UTF_8), ANY.fields(List.of(field)));
        }
    }
}
