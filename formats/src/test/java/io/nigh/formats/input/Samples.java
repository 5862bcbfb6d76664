package io.nigh.formats.input;

import io.nigh.formats.Loaded;
import java.util.List;

/** A small clean file of each text format, with what it holds. */
record Samples(String name, String text, InputOptions options, String metric, List<String> values) {
    static final String TOWNS = """
            id,name,lat,lon,area
            007,Brno,49.19,16.61,230.2
            8,Málaga,36.72,-4.42,398
            9,"Zürich, ""ZH\""",47.37,8.54,
            """;

    static final InputOptions TOWN_FIELDS =
            Loaded.fields("name:levenshtein", "place:haversine:lat,lon").key("id");

    static final List<String> TOWN_VALUES = List.of(
            "{\"name\":\"Brno\",\"place\":[49.19,16.61]}",
            "{\"name\":\"Málaga\",\"place\":[36.72,-4.42]}",
            "{\"name\":\"Zürich, \\\"ZH\\\"\",\"place\":[47.37,8.54]}");

    static List<Samples> all() {
        InputOptions none = InputOptions.DETECT;
        List<String> vectors = List.of("[1.5,-2.0,3.0]", "[0.25,5.0,6.0]");
        List<String> words = List.of("\"café\"", "\"New York, NY\"");
        String record = "record(name=levenshtein,place=haversine)";
        return List.of(
                new Samples("a.txt", "café\nNew York, NY\n", none, "levenshtein", words),
                new Samples("a.csv", TOWNS, TOWN_FIELDS, record, TOWN_VALUES),
                new Samples("a.csv", "1.5,-2,3\n.25,5,6e0\n", none, "l2", vectors),
                new Samples("a.tsv", "x\ty\tz\n1.5\t-2\t3\n.25\t5\t6\n", none, "l2", vectors),
                new Samples("a.jsonl", "{\"w\":\"café\"}\n{\"w\":\"New York, NY\"}\n", none, "levenshtein", words),
                new Samples("a.jsonl", "[1.5,-2,3]\n[0.25,5,6]\n", none, "l2", vectors),
                new Samples("a.json", "[\n\"café\",\n\"New York, NY\"\n]\n", none, "levenshtein", words),
                new Samples("a.json", "[{\"n\":1,\"v\":[1.5,-2,3]},{\"v\":[0.25,5,6]}]\n", none, "l2", vectors),
                new Samples("a.vec", "2 3\ncafé 1.5 -2 3\n2024 .25 5 6\n", none, "l2", vectors),
                new Samples("glove.txt", "café 1.5 -2 3.0\n, .25 5 6.0\n", none, "l2", vectors),
                new Samples("a.ascii", "3 2 1\n1.5 -2 3\n.25  5\t6\n", none, "l1", vectors),
                new Samples(
                        "a.fps",
                        "#FPS1\n#num_bits=12\n0f01\tcafé\nA00c\tb c\n",
                        none,
                        "tanimoto",
                        List.of("\"0f01\"", "\"a00c\"")),
                new Samples(
                        "a.fasta",
                        ">p1 café\nACGT\nTT\n>p2\nMKV*\n",
                        none,
                        "levenshtein",
                        List.of("\"ACGTTT\"", "\"MKV*\"")),
                new Samples("a.fastq", "@p1 café\nACGT\n+\n@III\n", none, "levenshtein", List.of("\"ACGT\"")),
                new Samples("a.json", "{\"data\":[\n{\"v\":[1.5,-2,3]},\n{\"v\":[0.25,5,6]}]}\n", none, "l2", vectors),
                new Samples(
                        "export.csv",
                        "key,value,n,nigh:damerau\na,café,1,i\nb,\"New York, NY\",,x\n",
                        none,
                        "damerau",
                        words));
    }

    @Override
    public String toString() {
        return name + " " + metric;
    }
}
