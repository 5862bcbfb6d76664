package io.nigh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Nigh;
import io.nigh.cli.options.OutputFormat;
import io.nigh.testing.SharedData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SearchTest extends CommandTest {
    @Test
    void printsALineOfJsonForEachQueryEvenWithNoHits() {
        addWords();
        assertThat(nigh("search @words.nigh color xxxxxxxx --radius 1 --format jsonl")
                        .out())
                .isEqualTo("""
                        {"query":0,"exact":true,"hits":[{"key":"0","distance":1.0,"value":"colour","attributes":{}}]}
                        {"query":1,"exact":true,"hits":[]}
                        """);
    }

    @Test
    void aTableNamesQueriesByTheirTextAndCsvByTheirNumber() {
        addWords();
        assertThat(nigh("search @words.nigh color xxxxxxxx --radius 2").out()).isEqualTo("""
                query     key        distance  value
                color     0                 1  colour
                color     1                 2  collar
                xxxxxxxx  (no hits)
                """);
        assertThat(nigh("search @words.nigh color xxxxxxxx --radius 1 --format csv")
                        .out())
                .isEqualTo("query,key,distance,value\n0,0,1.0,colour\n1,,,\n");
    }

    @Test
    void aQueryMayStartWithAMinusOrAnAtSign() throws IOException {
        addVectors();
        assertThat(nigh("search @vectors.nigh -1,0 -k 1 --format jsonl").hits("key"))
                .containsExactly("2");
        addWords();
        assertThat(nigh("search @words.nigh -k 1 --format jsonl -- --zebra").hits("distance"))
                .containsExactly("2.0");
        assertThat(nigh("search @words.nigh --radius 0 --format jsonl", "@" + write("args", "zebra"))
                        .hits("key"))
                .isEmpty();
    }

    @Test
    void vectorsArePrintedOnlyOnRequest() {
        addVectors();
        for (OutputFormat format : OutputFormat.values()) {
            String search = "search @vectors.nigh --like 3 -k 1 --format " + format;
            assertThat(nigh(search).succeeded().out()).doesNotContain("3.0,4.0");
            assertThat(nigh(search + " --values").out()).contains("3.0,4.0");
        }
    }

    @Test
    void weightsAndFiltersChooseAmongRecords() {
        addTowns();
        String query = "{\"name\":\"Bruno\",\"place\":[49.36,16.64]}";
        String search = "search @towns.nigh -k 1 --format jsonl " + query;
        assertThat(nigh(search + " --weights place=0").hits("key")).containsExactly("3");
        assertThat(nigh(search + " --weights name=1,place=0.05").hits("key")).containsExactly("007");
        assertThat(nigh(search).hits("key")).containsExactly("4");
        assertThat(nigh(search, "--where", "country != 'CZ' and population >= 50000")
                        .hits("key"))
                .containsExactly("2");
        assertThat(nigh(search + " --weights entropy:country").json().getFirst().get("weights"))
                .isInstanceOf(Map.class);
        assertThat(nigh("search @towns.nigh {\"name\":\"Brn\"} -k 1 --show country")
                        .out())
                .isEqualTo("""
                        key  distance  d(name)  d(place)  name  place          country
                        007         1        1            Brno  49.195,16.608  CZ
                        """);
    }

    @Test
    void badOptionsAndQueriesAreRefusedBeforeAnyOutput() {
        addVectors();
        addTowns();
        assertThat(nigh("search @vectors.nigh 1,2 1,2,3").refused("1,2,3", "2").out())
                .isEmpty();
        nigh("search @vectors.nigh 1,NaN").refused("NaN");
        nigh("search @vectors.nigh 1,2 --radius -1").refused("--radius", "negative");
        nigh("search @vectors.nigh 1,2 --radius NaN").refused("--radius", "NaN");
        nigh("search @vectors.nigh 1,2 -k 0").refused("-k");
        nigh("search @vectors.nigh 1,2 -k ten").refused("-k", "ten");
        nigh("search @vectors.nigh 1,2 --raduis 1").refused("--raduis", "Did you mean --radius?");
        nigh("search @vectors.nigh 1,2 --weights a=1").refused("--field");
        nigh("search @vectors.nigh").refused("no query");
        nigh("search @vectors.nigh 1,2 --like 0").refused("one way");
        nigh("search @vectors.nigh --like 9").refused("no key '9'");
        nigh("search @towns.nigh --like 2 --weights nmae=1").refused("nmae", "name");
        nigh("search @towns.nigh --like 2 --weights name=0,place=0").refused("weight");
        nigh("search @towns.nigh --like 2 --where contry='CZ'").refused("contry", "population");
        nigh("search @towns.nigh --like 2 --where", "country = = 1").refused("column 11");
    }

    @Test
    void manyQueriesKeepTheirOrderOnAnyNumberOfThreads() {
        String points = IntStream.range(0, 1500).mapToObj(i -> i + " 0\n").collect(Collectors.joining());
        piped(points, "add @db.nigh - --metric l1").succeeded();
        for (int threads : new int[] {1, 5}) {
            Outcome outcome =
                    piped(points, "search @db.nigh --queries - -k 1 --format jsonl --stats --threads " + threads);
            List<Map<?, ?>> answers = outcome.json();
            assertThat(answers).hasSize(1500);
            for (int i = 0; i < answers.size(); i++) {
                assertThat(Outcome.number(answers.get(i), "query")).isEqualTo(i);
                assertThat(Outcome.hits(answers.get(i), "key")).containsExactly(Integer.toString(i));
            }
            assertThat(Outcome.number(outcome.stats(), "operations")).isEqualTo(1500);
            assertThat(Outcome.number(outcome.stats(), "distances")).isGreaterThanOrEqualTo(1500);
        }
    }

    @Test
    void aSkippedQueryKeepsItsNumber() {
        addVectors();
        piped("1 2 3\n", "search @vectors.nigh --queries -").refused("standard input", "line 1", "3 dimensions");
        String queries = "1 0\n1 NaN\n3 4\n";
        piped(queries, "search @vectors.nigh --queries -").refused("standard input", "line 2");
        assertThat(piped(queries, "search @vectors.nigh --queries - --skip-bad-rows --format jsonl")
                        .json())
                .extracting(answer -> Outcome.number(answer, "query"))
                .containsExactly(0.0, 2.0);
    }

    @Test
    void aFileOfQueriesMayHaveOtherColumnsAndItsOwnKeys() {
        addTowns();
        Outcome found = piped(
                "ref,town\nq1,Blanso\n",
                "search @towns.nigh --queries - --key ref --field name:levenshtein:town -k 1 --format jsonl");
        assertThat(found.hits("key")).containsExactly("4");
        assertThat(found.json().getFirst().get("queryKey")).isEqualTo("q1");
    }

    @Test
    void aBudgetThatCutsASearchShortSaysSo() {
        String words = IntStream.range(0, 500).mapToObj(i -> "word" + i + "\n").collect(Collectors.joining());
        piped(words, "add @db.nigh - --index scan --set page-size=256").succeeded();
        String search = "search @db.nigh word499 --budget 1";
        assertThat(nigh(search + " --format jsonl").json().getFirst().get("exact"))
                .isEqualTo(false);
        assertThat(nigh(search).succeeded().err()).contains("Not exact");
    }

    @Test
    void searchesRunBesideOtherReadersButNotBesideAWriter() {
        addWords();
        try (Nigh<?> _ = Nigh.openReadOnly(file("words.nigh"))) {
            nigh("search @words.nigh color").succeeded();
            nigh("delete @words.nigh 0").failed(1, "locked");
        }
    }

    @Test
    void siftNeighboursAreAtThePublishedDistances() throws IOException {
        ByteBuffer base = read("siftsmall_base.fvecs");
        ByteBuffer queries = read("siftsmall_query.fvecs");
        ByteBuffer truth = read("siftsmall_groundtruth.ivecs");
        nigh("add @sift.nigh", SharedData.file("siftsmall/siftsmall_base.fvecs"))
                .succeeded();
        List<Map<?, ?>> answers = nigh(
                        "search @sift.nigh -k 100 --format jsonl --queries",
                        SharedData.file("siftsmall/siftsmall_query.fvecs"))
                .json();
        assertThat(answers).hasSize(100);
        for (int query = 0; query < 100; query++) {
            List<String> distances = Outcome.hits(answers.get(query), "distance");
            for (int rank = 0; rank < 100; rank++) {
                int neighbour = truth.getInt(4 * (101 * query + 1 + rank));
                double squared = 0;
                for (int i = 1; i <= 128; i++) {
                    squared += Math.pow(
                            base.getFloat(4 * (129 * neighbour + i)) - queries.getFloat(4 * (129 * query + i)), 2);
                }
                assertThat(Double.parseDouble(distances.get(rank))).isEqualTo(Math.sqrt(squared));
            }
        }
    }

    private static ByteBuffer read(String name) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(SharedData.file("siftsmall/" + name)))
                .order(ByteOrder.LITTLE_ENDIAN);
    }
}
