package io.nigh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JoinTest extends CommandTest {
    @Test
    void aSelfJoinByRadiusGivesEachPairOnce() {
        int[] points = new SplittableRandom(1).ints(200, 0, 500).toArray();
        piped(
                        IntStream.of(points).mapToObj(x -> x + " 0\n").collect(Collectors.joining()),
                        "add @db.nigh - --metric l1")
                .succeeded();
        List<String> expected = new ArrayList<>();
        for (int left = 0; left < points.length; left++) {
            for (int right = left + 1; right < points.length; right++) {
                double distance = Math.abs(points[left] - points[right]);
                if (distance <= 2) {
                    expected.add("{\"left\":\"%d\",\"right\":\"%d\",\"distance\":%s}".formatted(left, right, distance));
                }
            }
        }
        Outcome joined = nigh("join @db.nigh --radius 2 --format jsonl --stats");
        assertThat(joined.out().lines()).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
        assertThat(Outcome.number(joined.stats(), "operations")).isEqualTo(200);
        assertThat(nigh("join @db.nigh @db.nigh --radius 2 --format jsonl").out())
                .isEqualTo(joined.out());
    }

    @Test
    void joinsEachObjectToItsNearestInAnotherDatabase() {
        addWords();
        piped("zebras\n", "add @typos.nigh -").succeeded();
        String join = "join @typos.nigh @words.nigh -k 1";
        assertThat(nigh(join).out()).isEqualTo("""
                left  right  distance  leftValue  rightValue
                0     3             1  zebras     zebra
                """);
        assertThat(nigh(join + " --format csv").out()).isEqualTo("left,right,distance\n0,3,1.0\n");
        assertThat(nigh(join + " --format jsonl --values").json().getFirst().get("rightValue"))
                .isEqualTo("zebra");
    }

    @Test
    void groupsFollowWeightsAndFilters() {
        addTowns();
        String join = "join @towns.nigh --groups --radius 2 --weights place=0 --format jsonl";
        assertThat(nigh(join).json().getFirst().get("keys")).isEqualTo(List.of("007", "2", "3"));
        assertThat(nigh(join + " --where population>1000").json().getFirst().get("keys"))
                .isEqualTo(List.of("007", "2"));
    }

    @Test
    void pairsAgreeOnAColumnAndShowTheirFieldsAndAttributes() {
        piped(
                        "id,name,town,land\na,mill,ely,uk\nb,mall,ely,uk\nc,mill,ely,ie\nd,mill,ely,\ne,mill,ely,\n",
                        "add @firms.nigh - --key id --field name:levenshtein --field town:levenshtein")
                .succeeded();
        String join = "join @firms.nigh --radius 1 --same land --field-distances --show land";
        assertThat(nigh(join + " --format csv").out())
                .isEqualTo("left,right,distance,d(name),d(town),left.land,right.land\na,b,1.0,1.0,0.0,uk,uk\n");
        assertThat(Map.<Object, Object>copyOf(
                        nigh(join + " --format jsonl --values").json().getFirst()))
                .containsEntry("leftAttributes", Map.of("land", "uk"))
                .containsEntry("rightValue", Map.of("name", "mall", "town", "ely"))
                .containsKey("fieldDistances");
        nigh("join @firms.nigh --radius 1 --same lnad").refused("lnad", "land");
        nigh(join + " --groups").refused("--field-distances", "--groups");
    }

    @Test
    void refusesWhatHasNoMeaning() {
        addWords();
        addVectors();
        nigh("join @words.nigh").refused("--radius", "-k");
        nigh("join @words.nigh @vectors.nigh -k 1").refused("levenshtein", "l2");
        nigh("join @words.nigh @vectors.nigh -k 1 --groups").refused("--groups");
        nigh("join @words.nigh @absent.nigh -k 1").refused("absent.nigh");
        nigh("join @words.nigh -k 1 --weights entropy:kind").refused("only search");
    }
}
