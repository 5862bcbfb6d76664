package io.nigh.index.mtree;

import static io.nigh.index.mtree.MTreeIndex.M3_TREE;
import static io.nigh.index.mtree.MTreeIndex.M_TREE;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.Signatures;
import io.nigh.index.mtree.node.StoredDistance;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.space.Space;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class M3TreeTest {
    static final Metric<Map<String, Object>> METRIC = Space.of(Metrics.record(
                    new Field("at", Metrics.l2()),
                    new Field("tag", Metrics.levenshtein()),
                    new Field("age", Metrics.number())))
            .withScales(new double[] {0.07, 0.9, 0.03});

    private static final List<String> FIELDS = List.of("at", "tag", "age");

    @ParameterizedTest
    @CsvSource({
        "M_TREE, insert=single-way",
        "M3_TREE, routing-bits=0 ground-bits=0",
        "M3_TREE, routing-bits=1 ground-bits=1 insert=multi-way",
        "M3_TREE, routing-bits=0 ground-bits=5",
        "M3_TREE, routing-bits=7 ground-bits=0 load=bulk",
        "M3_TREE, field-filtering=false",
        "M3_TREE, load=bulk insert=multi-way",
        "M3_TREE, routing-bits=16 ground-bits=13"
    })
    void weightedSearchesMatchAScanThroughDeletesAndSlimDown(MTreeIndex kind, String settings) {
        SplittableRandom random = new SplittableRandom(settings.hashCode());
        try (var rig = new Rig<>(kind, METRIC, "node-capacity=7 " + settings)) {
            for (int round = 0; round < 4; round++) {
                rig.add(records(250, random));
                rig.removeShare(0.3, random);
                if (round % 2 == 1) {
                    rig.optimize();
                }
                rig.assertSound();
                for (int i = 0; i < 12; i++) {
                    Map<String, Object> query = new HashMap<>(records(1, random).getFirst());
                    Map<String, Double> weights = new HashMap<>();
                    FIELDS.forEach(field -> weights.put(field, Math.pow(10, random.nextDouble(-2, 2))));
                    if (i % 3 == 0) {
                        weights.put(FIELDS.get(random.nextInt(3)), 0.0);
                    }
                    if (i % 4 == 0) {
                        query.remove(FIELDS.get(random.nextInt(3)));
                    }
                    rig.assertFinds(query, weights, 1 + i, record -> distance(query, record, weights));
                }
            }
        }
    }

    @Test
    void widerSignaturesAndFieldFilteringEachSaveDistances() {
        List<Long> costs = Stream.of(
                        cost(M_TREE, ""),
                        cost(M3_TREE, " field-filtering=false routing-bits=2 ground-bits=2"),
                        cost(M3_TREE, " field-filtering=false"),
                        cost(M3_TREE, ""))
                .toList();
        assertThat(costs.reversed()).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aSignatureOfAnyWidthEnclosesItsComponentsAndSurvivesEncodingAgain() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            int bits = trial % 17;
            double scale = Math.pow(10, random.nextInt(-50, 38));
            double[] components = random.doubles(5)
                    .map(share -> scale * (share < 0.3 ? Math.floor(share * 10) / 4 : share))
                    .toArray();
            double total = 0;
            for (double component : components) {
                total += component;
            }
            Signatures signatures = new Signatures(components.length, bits);
            StoredDistance length = signatures.encode(new Distance(total, components));
            for (int j = 0; j < components.length; j++) {
                double lower = signatures.lower(length.signature(), 0, length.total(), j);
                double upper = signatures.upper(length.signature(), 0, length.total(), j);
                assertThat(components[j]).isBetween(lower, upper);
                assertThat(upper - lower).isEqualTo((double) length.total() / (1 << bits));
            }
            assertThat(signatures.encode(signatures.upper(length)).sameAs(length))
                    .isTrue();
        }
    }

    static List<Map<String, Object>> records(int count, SplittableRandom random) {
        return Stream.generate(() -> Map.<String, Object>of(
                        "at", Samples.point(random, 2, 30),
                        "tag", Integer.toString(random.nextInt(81), 3),
                        "age", (double) random.nextInt(100)))
                .limit(count)
                .toList();
    }

    private static long cost(MTreeIndex kind, String settings) {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, Double> weights = Map.of("at", 1.0, "tag", 0.5, "age", 0.1);
        try (var rig = new Rig<>(kind, METRIC, "node-capacity=20" + settings).add(records(1000, random))) {
            return records(10, random).stream()
                    .mapToLong(query ->
                            rig.assertFinds(query, weights, 5, record -> distance(query, record, weights)).distances)
                    .sum();
        }
    }

    private static double distance(Map<String, Object> query, Map<String, Object> record, Map<String, Double> weights) {
        double sum = 0;
        for (String field : FIELDS) {
            sum += weights.get(field)
                    * switch (query.get(field)) {
                        case float[] point -> Samples.euclidean(point, (float[]) record.get(field));
                        case String text -> Samples.edits(text, (String) record.get(field));
                        case Double number -> Math.abs(number - (Double) record.get(field));
                        case null, default -> 0;
                    };
        }
        return sum;
    }
}
