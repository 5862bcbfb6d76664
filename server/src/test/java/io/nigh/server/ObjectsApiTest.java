package io.nigh.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Entry;
import io.nigh.Nigh;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObjectsApiTest {
    @AutoClose
    private final Served<String> served = new Served<>(Samples.words("zero", "one"));

    @Test
    void anObjectCanBePutReadReplacedAndDeleted() {
        Map<String, Object> first = Map.of("value", "colour", "attributes", Map.of("id", Long.MAX_VALUE));
        assertThat(served.send("PUT", "/v1/objects/w", first)
                        .json(201)
                        .get("outcome")
                        .text())
                .isEqualTo("added");
        String stored = served.get("/v1/objects/w").ok().text();
        assertThat(stored)
                .isEqualTo("{\"key\":\"w\",\"value\":\"colour\",\"attributes\":{\"id\":9223372036854775807}}");
        assertThat(served.send("PUT", "/v1/objects/w", stored)
                        .ok()
                        .get("outcome")
                        .text())
                .isEqualTo("replaced");
        assertThat(served.send("HEAD", "/v1/objects/w", null).status()).isEqualTo(200);

        served.send("DELETE", "/v1/objects/w", null).ok();
        served.get("/v1/objects/w").isProblem(404, "\"w\"");
        served.send("DELETE", "/v1/objects/w", null).isProblem(404, "\"w\"");
        assertThat(served.send("HEAD", "/v1/objects/w", null).status()).isEqualTo(404);
    }

    @Test
    void aPatchChangesOnlyTheAttributesGiven() {
        served.send("PUT", "/v1/objects/0", "{\"value\":\"nil\",\"attributes\":{\"a\":1,\"b\":2}}")
                .ok();
        served.send("PATCH", "/v1/objects/0", "{\"attributes\":{\"a\":null,\"tags\":[\"red\",7]}}")
                .ok();
        assertThat(served.get("/v1/objects/0").ok().text())
                .isEqualTo("{\"key\":\"0\",\"value\":\"nil\",\"attributes\":{\"b\":2,\"tags\":[\"red\",7]}}");
        served.send("PATCH", "/v1/objects/w", Map.of("attributes", Map.of())).isProblem(404, "\"w\"");
        served.send("PATCH", "/v1/objects/0", Map.of("value", "x")).isProblem(400, "attributes");
        Map<String, ?> update = Map.of("key", "1", "update", true, "attributes", Map.of("b", 3));
        assertThat(served.post("/v1/write", Map.of("writes", List.of(update)))
                        .ok()
                        .text())
                .contains("updated");
    }

    @Test
    void manyAreDeletedByAFilterOrAllAtOnce() {
        served.post("/v1/objects", Map.of("value", "two", "attributes", Map.of("tags", List.of("red"))))
                .json(201);
        served.post("/v1/delete", Map.of()).isProblem(400, "either");
        served.post("/v1/delete", Map.of("where", "tag has 'red'")).isProblem(400, "unknown attribute");
        assertThat(served.post("/v1/delete", Map.of("where", "tags has 'red'"))
                        .ok()
                        .text())
                .isEqualTo("{\"deleted\":1}");
        assertThat(served.post("/v1/delete", Map.of("all", true)).ok().text()).isEqualTo("{\"deleted\":2}");
    }

    @Test
    void anObjectWithNoKeyGetsTheNextNumber() {
        Reply added = served.post("/v1/objects", Map.of("value", "two"));
        assertThat(added.json(201).get("key").text()).isEqualTo("2");
        assertThat(served.get(added.header("Location")).ok().get("value").text())
                .isEqualTo("two");
    }

    @Test
    void aKeyMayHoldAnything() {
        List<String> keys = List.of(
                "a/b",
                "/",
                "//a//",
                "a/",
                "../../../x",
                "a b+c",
                "100%",
                "%2F",
                "a;b=c",
                "q?x=1#y",
                "back\\slash",
                "Plzeň",
                "e\u0301",
                "\u00e9",
                "😀",
                "שלום",
                "\uFFFD",
                "line\r\nbreak",
                "<b>",
                "{key}",
                "ž".repeat(500));
        for (String key : keys) {
            String path = "/v1/objects/" + URLEncoder.encode(key, UTF_8).replace("+", "%20");
            served.send("PUT", path, Map.of("value", key)).json(201);
            assertThat(served.database.get(key)).as(key).isPresent();
            assertThat(served.get(path).ok().get("key").text()).isEqualTo(key);
        }
        for (String key : List.of("a/b", "a/", "/", "//a//", "a;b=c")) {
            assertThat(served.get("/v1/objects/" + key).ok().get("key").text()).isEqualTo(key);
        }
        assertThat(served.get("/v1/objects/a%20b+c").ok().get("key").text()).isEqualTo("a b+c");
    }

    @Test
    void keysThatNoUrlCanHoldTravelInBodies() {
        List<String> keys = List.of(".", "..", "nul\0");
        served.post(
                        "/v1/write",
                        Map.of("writes", keys.stream().map(key -> put(key, "x")).toList()))
                .ok();
        Tree found = served.post("/v1/lookup", Map.of("keys", List.of(".", "absent", "..", "nul\0")))
                .ok();
        assertThat(found.get("objects").each("key")).isEqualTo(keys);
        assertThat(found.get("missing").text()).isEqualTo("[\"absent\"]");
    }

    @Test
    void aBatchIsAppliedInOrder() {
        List<Object> writes =
                List.of(put("a", "x"), put("a", "y"), Map.of("value", "z"), delete("0"), delete("0"), put("0", "back"));
        Tree results = served.post("/v1/write", Map.of("writes", writes)).ok().get("results");
        assertThat(results.each("outcome"))
                .containsExactly("added", "replaced", "added", "deleted", "missing", "added");
        assertThat(served.database.entries().map(Entry::value)).containsExactly("one", "y", "z", "back");
    }

    @Test
    void aBatchWithOneBadRowNamesItAndStoresNothing() {
        try (var points = new Served<>(Samples.points(1))) {
            for (String bad : List.of("1,2,3", "1,NaN")) {
                List<Map<String, Object>> writes = IntStream.range(0, 10)
                        .mapToObj(row -> put("row" + row, row == 7 ? bad : "1,2"))
                        .toList();
                points.post("/v1/write", Map.of("writes", writes)).isProblem(400, "writes[7]");
                assertThat(points.database.size()).isEqualTo(1);
            }
        }
    }

    @Test
    void aBatchMayHoldMoreNumbersThanAnyOneObject() {
        try (var vectors = new Served<>(Nigh.inMemory(Metrics.l2()))) {
            List<Map<String, Object>> writes = IntStream.range(0, 200)
                    .mapToObj(row -> put("row" + row, new float[784]))
                    .toList();
            vectors.post("/v1/write", Map.of("writes", writes)).ok();
            assertThat(vectors.database.size()).isEqualTo(200);
        }
    }

    @Test
    void aReadOnlyServerRefusesEveryWrite() {
        try (var frozen = new Served<>(Samples.words("zero"), Served.OPTIONS.withReadOnly(true))) {
            frozen.send("PUT", "/v1/objects/a", Map.of("value", "x")).isProblem(403, "read-only");
            frozen.send("DELETE", "/v1/objects/0", null).isProblem(403, "read-only");
            frozen.post("/v1/objects", Map.of("value", "x")).isProblem(403, "read-only");
            frozen.post("/v1/write", Map.of("writes", List.of(delete("0")))).isProblem(403, "read-only");
            assertThat(frozen.post("/v1/search", Map.of("query", "x"))
                            .ok()
                            .get("hits")
                            .each("value"))
                    .containsExactly("zero");
        }
    }

    @Test
    void aBackupDownloadsAsASoundDatabase(@TempDir Path folder) throws IOException {
        ServerOptions named = Served.OPTIONS.withName("slová \"x\"\r\n.nigh");
        try (var onDisk = new Served<>(Nigh.open(folder.resolve("words.nigh"), Metrics.levenshtein()), named)) {
            onDisk.send("PUT", "/v1/objects/w", Map.of("value", "colour")).json(201);
            Reply backup = onDisk.get("/v1/backup");
            assertThat(backup.header("Content-Length"))
                    .isEqualTo("" + backup.response().body().length);
            assertThat(backup.header("Content-Disposition"))
                    .isEqualTo("attachment; filename=\"slov___x___.nigh\";"
                            + " filename*=UTF-8''slov%C3%A1%20%22x%22%0D%0A.nigh");
            Files.write(folder.resolve("copy.nigh"), backup.response().body());
        }
        try (Nigh<String> copy = Nigh.open(folder.resolve("copy.nigh"), Metrics.levenshtein())) {
            assertThat(copy.check()).isEmpty();
            assertThat(copy.get("w").map(Entry::value)).contains("colour");
        }
    }

    private static Map<String, Object> put(String key, Object value) {
        return Map.of("key", key, "value", value);
    }

    private static Map<String, Object> delete(String key) {
        return Map.of("key", key, "delete", true);
    }
}
