package io.nigh.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class JoinApiTest {
    @AutoClose
    private static final Served<String> words = new Served<>(Samples.words("cat", "cut", "cart", "dog", "dot", "emu"));

    private static List<String> pairs(Served<?> served, Map<String, ?> join) {
        return served.post("/v1/join", join).ok().get("pairs").items().stream()
                .map(pair -> pair.get("left").text() + "-" + pair.get("right").text() + " "
                        + pair.get("distance").number())
                .toList();
    }

    @Test
    void pairsByRadiusComeOnceAndCanBeHeldToAFilterOrAnAttribute() {
        assertThat(pairs(words, Map.of("radius", 1))).containsExactlyInAnyOrder("0-1 1.0", "0-2 1.0", "3-4 1.0");
        assertThat(pairs(words, Map.of("radius", 1, "same", "length"))).containsExactlyInAnyOrder("0-1 1.0", "3-4 1.0");
        assertThat(pairs(words, Map.of("radius", 1, "same", List.of("length"), "where", "key() != '1'")))
                .containsExactly("3-4 1.0");
        assertThat(pairs(words, Map.of("k", 1, "radius", 1)))
                .containsExactlyInAnyOrder("0-1 1.0", "1-0 1.0", "2-0 1.0", "3-4 1.0", "4-3 1.0");
    }

    @Test
    void groupsAreTheConnectedPairs() {
        Tree answer = words.post("/v1/join", Map.of("radius", 1, "groups", true, "stats", true))
                .ok();
        assertThat(answer.get("groups").items().stream()
                        .map(group -> group.get("keys").value()))
                .containsExactly(List.of("0", "1", "2"), List.of("3", "4"));
        assertThat(answer.get("stats").get("count").number()).isEqualTo(6);
    }

    @Test
    void aPairOfRecordsIsWeighedAndShowsItsFields() {
        try (var towns = new Served<>(Samples.towns())) {
            Map<String, ?> join = Map.of("radius", 1, "weights", Map.of("place", 0), "fieldDistances", true);
            assertThat(pairs(towns, join)).containsExactly("brno-bruno 1.0");
            Tree fields = towns.post("/v1/join", join)
                    .ok()
                    .get("pairs")
                    .items()
                    .getFirst()
                    .get("fieldDistances");
            assertThat(fields.get("place").number()).isBetween(700.0, 900.0);
        }
    }

    @Test
    void aBadJoinIsRefusedWithItsCause() {
        words.post("/v1/join", Map.of()).isProblem(400, "\"radius\", \"k\" or both");
        words.post("/v1/join", Map.of("radius", 1, "same", "lenght")).isProblem(400, "lenght", "length");
        words.post("/v1/join", Map.of("radius", 1, "same", List.of(7))).isProblem(400, "same: expected a string");
        words.post("/v1/join", Map.of("radius", 1, "groups", true, "fieldDistances", true))
                .isProblem(400, "groups");
    }

    @Test
    void aJoinKeepsToTheLimitsOnHitsAndMemory() {
        MemoryBudget budget = new MemoryBudget(64 << 20);
        ServerOptions options = Served.OPTIONS.withLimits(new Limits(1000, 9, Duration.ofMinutes(1), 4));
        try (var served = new Served<>(Samples.points(10), options, budget)) {
            assertThat(pairs(served, Map.of("radius", 1))).hasSize(9);
            served.post("/v1/join", Map.of("radius", 2)).isProblem(422, "limit of 9");
            served.post("/v1/join", Map.of("radius", 1, "groups", true)).isProblem(422, "limit of 9");
            assertThat(budget.granted()).isZero();
            budget.lease(Status.CONTENT_TOO_LARGE).take(60 << 20);
            served.post("/v1/join", Map.of("radius", 1)).isProblem(429, "memory budget");
        }
    }

    @Test
    void aJoinThatFindsNothingStillEndsAtTheTimeLimit() {
        Gate gate = new Gate();
        ServerOptions options = Served.OPTIONS.withLimits(new Limits(1000, 9, Duration.ofMillis(100), 4));
        try (var served = new Served<>(gate.database(), options)) {
            gate.crawl(Duration.ofMillis(10));
            served.post("/v1/join", Map.of("radius", 0.5)).isProblem(504, "the join passed the limit of 100 ms");
        }
    }
}
