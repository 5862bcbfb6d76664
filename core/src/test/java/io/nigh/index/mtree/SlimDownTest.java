package io.nigh.index.mtree;

import static io.nigh.index.mtree.MTreeIndex.M_TREE;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.metric.Metrics;
import io.nigh.util.Rounding;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlimDownTest {
    private final List<float[]> points = Samples.points(1500, 3, 1);

    @Test
    void lowersTheFatFactorAndKeepsTheNodes() {
        try (var rig = built()) {
            Map<String, Double> before = rig.reader().details();
            rig.optimize();
            rig.assertSound();
            assertThat(rig.detail("fatFactor")).isLessThan(0.7 * before.get("fatFactor"));
            assertThat(rig.detail("nodes")).isEqualTo(before.get("nodes"));
        }
    }

    @Test
    void movesEntriesOnEveryLevelBelowTheTop() {
        try (var rig = built()) {
            List<Node> before = rig.nodes();
            rig.optimize();
            Set<Integer> changed = before.stream()
                    .filter(node -> !refs(node).equals(refs(rig.tree().node(node.page))))
                    .map(node -> node.level)
                    .collect(Collectors.toSet());
            assertThat(changed).hasSize(before.getFirst().level).hasSizeGreaterThan(1);
        }
    }

    @Test
    void leavesNoObjectThatANearerLeafCouldTake() {
        try (var rig = new Rig<>(M_TREE, Metrics.l2(), "node-capacity=40").add(points.subList(0, 700))) {
            rig.optimize();
            Node top = rig.nodes().getFirst();
            assertThat(top.level).isEqualTo(1);
            for (Node leaf : rig.nodes().subList(1, top.entries.size() + 1)) {
                for (NodeEntry entry : leaf.entries) {
                    for (NodeEntry region : top.entries) {
                        double distance = rig.tree()
                                .probeFrom(entry.object())
                                .to(region.object())
                                .total();
                        if (distance <= region.radius().total()
                                && Rounding.up(distance) < entry.toParent().total()
                                && leaf.entries.size() > 12) {
                            assertThat(rig.tree().node(region.ref()).entries).hasSize(40);
                        }
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"node-capacity=12", "node-capacity=8 insert=multi-way"})
    void stoppedAfterEveryStepItStaysExactAndReachesTheSameTree(String settings) {
        try (var whole = new Rig<>(M_TREE, Metrics.l2(), settings).add(points);
                var stopped = new Rig<>(M_TREE, Metrics.l2(), settings).add(points)) {
            whole.optimize();
            int steps = 0;
            while (stopped.step(0)) {
                stopped.reopen(1 << 24);
                float[] query = points.get(steps++);
                stopped.assertFinds(query, Map.of(), 10, point -> Samples.euclidean(query, point));
            }
            assertThat(steps).isGreaterThan(3);
            assertThat(stopped.nodes().stream().map(SlimDownTest::refs))
                    .isEqualTo(whole.nodes().stream().map(SlimDownTest::refs).toList());
        }
    }

    @Test
    void leavesNoCopyOfADeletedObject() {
        try (var rig = built()) {
            rig.removeShare(0.3, new SplittableRandom(1));
            assertThat(copiesOfDeleted(rig)).isNotEmpty();
            rig.optimize();
            rig.assertSound();
            assertThat(copiesOfDeleted(rig)).isEmpty();
        }
    }

    @Test
    void goesBackForWhatWasDeletedWhileItWasStopped() {
        try (var rig = built()) {
            for (int step = 0; step < 3; step++) {
                assertThat(rig.step(step)).isTrue();
            }
            rig.removeShare(0.3, new SplittableRandom(1));
            rig.reopen(1 << 24);
            rig.optimize();
            assertThat(copiesOfDeleted(rig)).isEmpty();
        }
    }

    private Rig<float[]> built() {
        return new Rig<>(M_TREE, Metrics.l2(), "node-capacity=12").add(points);
    }

    private static Set<Long> refs(Node node) {
        return node.entries.stream().map(NodeEntry::ref).collect(Collectors.toSet());
    }

    private static List<NodeEntry> copiesOfDeleted(Rig<float[]> rig) {
        Set<ByteBuffer> live = rig.objects.values().stream()
                .map(point -> ByteBuffer.wrap(rig.space.encode(point)))
                .collect(Collectors.toSet());
        List<NodeEntry> copies = new ArrayList<>();
        rig.nodes().forEach(node -> copies.addAll(node.entries));
        copies.removeIf(entry -> live.contains(ByteBuffer.wrap(entry.object())));
        return copies;
    }
}
