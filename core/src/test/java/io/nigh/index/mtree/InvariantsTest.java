package io.nigh.index.mtree;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.node.StoredDistance;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InvariantsTest {
    private final Rig<Map<String, Object>> rig = new Rig<>(MTreeIndex.M3_TREE, M3TreeTest.METRIC, "node-capacity=8")
            .add(M3TreeTest.records(150, new SplittableRandom(1)));

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aSoundTreeHasNoProblems() {
        assertThat(rig.problems()).isEmpty();
    }

    @Test
    void findsARadiusThatIsTooSmall() {
        assertEntriesCaught(2, entry -> entry.withRadius(scaled(entry.radius(), 0.3f)), "outside the covering radius");
    }

    @Test
    void findsARadiusComponentThatIsTooSmall() {
        assertEntriesCaught(1, entry -> entry.withRadius(blank(entry.radius())), "outside the covering radius");
    }

    @Test
    void findsAParentDistanceThatIsTooLarge() {
        assertEntriesCaught(0, entry -> entry.withToParent(scaled(entry.toParent(), 1.00001f)), "parent distance");
    }

    @Test
    void findsAParentDistanceThatIsTooSmall() {
        assertEntriesCaught(1, entry -> entry.withToParent(scaled(entry.toParent(), 0.99999f)), "parent distance");
    }

    @Test
    void findsAWrongParentDistanceComponent() {
        assertEntriesCaught(0, entry -> entry.withToParent(blank(entry.toParent())), "parent distance");
    }

    @Test
    void findsAWrongParentLink() {
        assertCaught(0, node -> node.parent = rig.tree().top(), "as its parent");
    }

    @Test
    void findsAnUnderfullNodeAndTheLossOfObjects() {
        assertCaught(0, node -> node.entries.subList(1, node.entries.size()).clear(), "fewer than 2");
        assertThat(rig.problems()).anyMatch(problem -> problem.contains("counts 150 objects"));
    }

    @Test
    void findsAnOverfullNodeAndRepeatedEntries() {
        assertCaught(
                0,
                node -> {
                    while (node.entries.size() < 9) {
                        node.entries.add(node.entries.getFirst());
                    }
                },
                "overflows");
        assertThat(rig.problems()).anyMatch(problem -> problem.contains("an entry twice"));
    }

    @Test
    void findsACycleWithoutFollowingIt() {
        long top = rig.tree().top();
        assertEntriesCaught(
                1, entry -> new NodeEntry(entry.object(), top, entry.toParent(), entry.radius()), "belongs on");
    }

    private void assertEntriesCaught(int level, UnaryOperator<NodeEntry> damage, String problem) {
        change(level, node -> node.entries.replaceAll(damage));
        assertThat(rig.problems()).anyMatch(found -> found.startsWith("page ") && found.contains(problem));
    }

    private void assertCaught(int level, Consumer<Node> damage, String problem) {
        String place = "page " + change(level, damage) + ",";
        assertThat(rig.problems()).anyMatch(found -> found.startsWith(place) && found.contains(problem));
    }

    private long change(int level, Consumer<Node> damage) {
        Node node = rig.nodes().stream()
                .filter(candidate -> candidate.level == level)
                .findFirst()
                .orElseThrow();
        damage.accept(node);
        rig.pages.write(node.page, rig.format.encode(node));
        return node.page;
    }

    private static StoredDistance scaled(StoredDistance length, float factor) {
        return new StoredDistance(length.total() * factor, length.signature());
    }

    private static StoredDistance blank(StoredDistance length) {
        return new StoredDistance(length.total(), new byte[length.signature().length]);
    }
}
