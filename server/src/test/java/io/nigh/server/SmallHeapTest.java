package io.nigh.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.formats.values.Json;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server in a process of its own, on loopback, asked at once for several times what its heap can hold. */
class SmallHeapTest {
    private static final int HEAP_MIB = Integer.getInteger("nigh.test.heap", 64);
    private static final int DIMENSION = 6 * HEAP_MIB;
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private static Process server;
    private static URI address;

    /** Serves 5,000 vectors until its input ends. */
    static final class Child {
        private Child() {}

        public static void main(String[] args) throws IOException {
            SplittableRandom random = new SplittableRandom(1);
            Nigh<float[]> database = Nigh.open(Path.of(args[1]), Metrics.l2(), IndexSpec.of(IndexKind.SCAN));
            database.write(tx -> Stream.generate(() -> vector(random, Integer.parseInt(args[0])))
                    .limit(5000)
                    .forEach(vector -> tx.add(vector, Map.of())));
            try (NighServer running = NighServer.start(database, ServerOptions.DEFAULT.withPort(0))) {
                System.out.println(running.address());
                var _ = System.in.read();
            }
        }

        static float[] vector(SplittableRandom random, int dimension) {
            float[] vector = new float[dimension];
            for (int i = 0; i < dimension; i++) {
                vector[i] = random.nextFloat();
            }
            return vector;
        }
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + HEAP_MIB + "m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        "" + DIMENSION,
                        folder.resolve("vectors.nigh").toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        address = URI.create(server.inputReader().readLine());
    }

    @AfterAll
    static void stop() throws InterruptedException {
        server.destroyForcibly().waitFor();
    }

    private static void assertSomeAreServedAndTheRestTurnedAway(int count, String path, Object body) {
        HttpRequest.Builder builder =
                HttpRequest.newBuilder(address.resolve(path)).timeout(Duration.ofMinutes(2));
        HttpRequest request = body == null
                ? builder.build()
                : builder.POST(BodyPublishers.ofByteArray(Json.text(body).getBytes(UTF_8)))
                        .build();
        List<Integer> statuses =
                Stream.generate(() -> CLIENT.sendAsync(request, BodyHandlers.discarding()))
                        .limit(count)
                        .toList()
                        .stream()
                        .map(answer -> answer.join().statusCode())
                        .toList();
        assertThat(statuses).contains(200).isSubsetOf(200, 429);
    }

    @Test
    void sixteenWritesOfASeventeenthOfTheHeapEach() {
        Map<String, ?> write = Map.of("value", Child.vector(new SplittableRandom(2), DIMENSION));
        int count = HEAP_MIB * (15 << 20 >> 8) / Json.text(write).length();
        assertSomeAreServedAndTheRestTurnedAway(16, "/v1/write", Map.of("writes", Collections.nCopies(count, write)));
    }

    @Test
    void sixteenWritesOfVeryManySmallChanges() {
        Map<String, ?> write = Map.of("key", "a key that no object has", "delete", true);
        int count = HEAP_MIB * (15 << 20 >> 8) / Json.text(write).length();
        assertSomeAreServedAndTheRestTurnedAway(16, "/v1/write", Map.of("writes", Collections.nCopies(count, write)));
    }

    @Test
    void fourSamplesOfFiveThousandVectors() {
        assertSomeAreServedAndTheRestTurnedAway(4, "/v1/sample?count=5000", null);
    }

    @Test
    void sixteenSearchesForFiveThousandVectors() {
        assertSomeAreServedAndTheRestTurnedAway(16, "/v1/search", Map.of("like", "0", "k", 5000));
    }
}
