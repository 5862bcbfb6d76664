package io.nigh.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private static final int MIB = 1 << 20;

    private final MemoryBudget budget = new MemoryBudget(4 * MIB);

    @AfterEach
    void everyRequestGaveItsMemoryBack() {
        assertThat(budget.granted()).isZero();
    }

    private static Map<String, ?> writes(int count, String value) {
        return Map.of("writes", Collections.nCopies(count, Map.of("value", value)));
    }

    @Test
    void theRequestThatIsRefusedMakesRoomForTheOther() {
        MemoryBudget.Lease one = budget.lease(Status.CONTENT_TOO_LARGE);
        MemoryBudget.Lease other = budget.lease(Status.CONTENT_TOO_LARGE);
        one.take(2 * MIB);
        other.take(2 * MIB);
        assertThatThrownBy(() -> one.take(MIB)).hasMessageContaining("try again");
        other.take(2 * MIB);
        assertThatThrownBy(() -> other.take(MIB)).hasMessageContaining("needs more than");
    }

    @Test
    void whileTheBudgetIsFullLargeRequestsWaitTheirTurnAndSmallOnesAreServed() {
        try (var served = new Served<>(Samples.words("a"), Served.OPTIONS, budget)) {
            MemoryBudget.Lease others = budget.lease(Status.CONTENT_TOO_LARGE);
            others.take(budget.bytes);
            Reply refused = served.post("/v1/write", writes(2000, "word"));
            refused.isProblem(429, "memory budget");
            assertThat(refused.header("Retry-After")).isEqualTo("1");
            assertThat(served.database.size()).isEqualTo(1);
            served.get("/health").ok();
            served.post("/v1/search", Map.of("query", "b")).ok();
            served.post("/v1/objects", Map.of("value", "b")).json(201);
            others.keep(0);
            served.post("/v1/write", writes(2000, "word")).ok();
        }
    }

    @Test
    void whatIsParsedFromASmallBodyCountsToo() {
        try (var served = new Served<>(Samples.words("a"), Served.OPTIONS, budget)) {
            served.post("/v1/write", writes(40_000, "a")).isProblem(413, "needs more than");
            served.post("/v1/search", Map.of("query", Collections.nCopies(100_000, 1)))
                    .isProblem(413, "needs more than");
            assertThat(served.database.size()).isEqualTo(1);
        }
    }

    @Test
    void anAnswerBeyondTheWholeBudgetIsRefusedForGood() {
        try (var served = new Served<>(Samples.texts(60, 100_000), Served.OPTIONS, budget)) {
            served.get("/v1/sample?count=60").isProblem(422, "needs more than");
            served.post("/v1/search", Map.of("query", "a", "k", 60)).isProblem(422, "needs more than");
            served.post("/v1/lookup", Map.of("keys", Collections.nCopies(60, "0")))
                    .isProblem(422, "needs more than");
            served.post("/v1/search/batch", Map.of("searches", Collections.nCopies(60, Map.of("like", "0"))))
                    .isProblem(422, "needs more than");
            served.get("/v1/sample?count=20").ok();
        }
    }

    @Test
    void searchesThatRunInPagesToSaveMemoryGiveTheSameAnswers() {
        try (var tight = new Served<>(Samples.points(3000), Served.OPTIONS, budget);
                var roomy = new Served<>(Samples.points(3000), Served.OPTIONS, new MemoryBudget(1L << 40))) {
            // From the middle every distance comes twice, so pages end between ties.
            List<Map<String, ?>> searches = List.of(
                    Map.of("like", "1500", "k", 2000),
                    Map.of("like", "1500", "radius", 900, "values", true),
                    Map.of("like", "1500", "radius", 900, "k", 700, "where", "n != 1501"),
                    Map.of("like", "1500", "radius", 900, "budget", 1));
            for (Map<String, ?> search : searches) {
                assertThat(tight.post("/v1/search", search).text())
                        .contains("distance")
                        .isEqualTo(roomy.post("/v1/search", search).text());
            }
            Map<String, ?> batch = Map.of(
                    "searches",
                    IntStream.range(0, 5)
                            .mapToObj(i -> Map.of("like", "" + i, "k", 450))
                            .toList());
            assertThat(tight.post("/v1/search/batch", batch).text())
                    .contains("distance")
                    .isEqualTo(roomy.post("/v1/search/batch", batch).text());

            Map<String, ?> costed = Map.of("like", "1500", "radius", 900, "stats", true);
            assertThat(pagesRead(tight.post("/v1/search", costed)))
                    .as("the one did run in pages")
                    .isGreaterThan(pagesRead(roomy.post("/v1/search", costed)));
        }
    }

    private static double pagesRead(Reply reply) {
        return reply.ok().get("stats").get("pagesRead").number();
    }
}
