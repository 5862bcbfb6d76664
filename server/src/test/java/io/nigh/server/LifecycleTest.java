package io.nigh.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.Nigh;
import io.nigh.metric.Metrics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LifecycleTest {
    @Test
    void aStopFinishesWhatIsUnderWayAndTurnsTheRestAway() throws InterruptedException {
        Gate gate = new Gate();
        try (var served = new Served<>(gate.database())) {
            CompletableFuture<Reply> search = served.start("POST", "/v1/search", Map.of("like", "0"));
            try {
                gate.awaitSearch();
                Thread.ofPlatform().start(served.server::close);
                Reply health = served.get("/health");
                while (health.status() == 200) {
                    health = served.get("/health");
                }
                health.isProblem(503, "stopping");
            } finally {
                gate.open();
            }
            assertThat(search.join().ok().get("hits").items()).hasSize(10);
            served.server.await();
            assertThat(served.database.size()).as("the database stays open").isPositive();
        }
    }

    @Test
    void aStopCancelsASearchThatOutstaysItsGrace() throws InterruptedException {
        Gate gate = new Gate();
        try (var served = new Served<>(gate.database())) {
            Map<String, ?> batch = Map.of("searches", Collections.nCopies(1000, Map.of("like", "0", "stats", true)));
            CompletableFuture<Reply> search = served.start("POST", "/v1/search/batch", batch);
            gate.awaitSearch();
            gate.crawl(Duration.ofMillis(2));
            served.server.close();
            search.join().isProblem(503, "stopping");
        }
    }

    @Test
    void aFailureOfTheServerIsLoggedButItsDetailsAreNotSent() {
        Logger log = Logger.getLogger(NighServer.class.getName());
        List<Throwable> logged = new CopyOnWriteArrayList<>();
        log.setFilter(entry -> !logged.add(entry.getThrown()));
        try (var served = new Served<>(Samples.words("zero"))) {
            served.database.close();
            Reply reply = served.get("/v1/objects/0");
            reply.isProblem(500, "its log");
            assertThat(logged).hasSize(1);
            assertThat(reply.text()).doesNotContain(logged.getFirst().getMessage());
        } finally {
            log.setFilter(null);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onceTheFileIsReplacedOrRemovedWritesFailAndHealthSaysSo(boolean replaced, @TempDir Path folder)
            throws IOException {
        Path file = folder.resolve("served.nigh");
        Logger log = Logger.getLogger(NighServer.class.getName());
        List<Throwable> logged = new CopyOnWriteArrayList<>();
        log.setFilter(entry -> !logged.add(entry.getThrown()));
        try (var served = new Served<>(Nigh.open(file, Metrics.levenshtein()))) {
            served.get("/health").ok();
            if (replaced) {
                served.database.backup(folder.resolve("other.nigh"));
                Files.move(folder.resolve("other.nigh"), file, StandardCopyOption.REPLACE_EXISTING);
            } else {
                Files.delete(file);
            }
            for (int again = 0; again < 2; again++) {
                Reply health = served.get("/health");
                health.isProblem(503, "replaced, removed");
                assertThat(health.text()).doesNotContain(folder.toString());
            }
            assertThat(logged).singleElement().asString().contains(file.toString());
            served.send("PUT", "/v1/objects/a", Map.of("value", "a")).isProblem(500, "its log");
        } finally {
            log.setFilter(null);
        }
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        try (var served = new Served<>(Samples.words())) {
            int port = served.server.address().getPort();
            assertThatThrownBy(() -> NighServer.start(served.database, Served.OPTIONS.withPort(port)))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("port " + port + " of 127.0.0.1");
        }
    }

    @Test
    void aCleanRunPrintsNothingAndLeavesNoThread() throws InterruptedException {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        PrintStream err = System.err;
        System.setOut(new PrintStream(printed));
        System.setErr(System.out);
        try (var served = new Served<>(Samples.words())) {
            served.post("/v1/objects", Map.of("value", "a")).json(201);
            served.post("/v1/search", "{").json(400);
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        assertThat(printed.toByteArray()).asString().isEmpty();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("nigh-http") || thread.getName().equals("nigh-writer")) {
                thread.join();
            }
        }
    }
}
