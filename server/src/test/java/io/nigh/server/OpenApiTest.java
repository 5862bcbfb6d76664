package io.nigh.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Besides these, {@link Served} holds every answer in every test against the description. */
class OpenApiTest {
    @AutoClose
    private static final Served<String> served = new Served<>(Samples.words("a"));

    private final Tree paths = served.get("/v1/openapi.json").ok().get("paths");

    @Test
    void describesEveryRouteOfTheApiAndNoOther() {
        List<String> routed = served.server.routes().stream()
                .filter(route -> !route.method().equals("HEAD"))
                .filter(route -> !route.path().equals("/") && !route.path().startsWith("/explorer/"))
                .map(route -> route.method() + " " + route.path())
                .toList();
        List<String> described = paths.names().stream()
                .flatMap(path -> paths.get(path).names().stream()
                        .filter(name -> !name.equals("parameters"))
                        .map(method -> method.toUpperCase(Locale.ROOT) + " " + path))
                .toList();
        assertThat(described).isNotEmpty().containsExactlyInAnyOrderElementsOf(routed);
    }

    @Test
    void describesTheMembersThatEachBodyMayHave() {
        Map<String, Integer> stranger = Map.of("stranger", 1);
        assertKnows(served.post("/v1/search", stranger), bodyOf("/v1/search", "post"));
        assertKnows(served.post("/v1/join", stranger), bodyOf("/v1/join", "post"));
        assertKnows(served.post("/v1/distribution", stranger), bodyOf("/v1/distribution", "post"));
        assertKnows(served.post("/v1/objects", stranger), bodyOf("/v1/objects", "post"));
        assertKnows(served.send("PUT", "/v1/objects/a", stranger), bodyOf("/v1/objects/{key}", "put"));
        assertKnows(served.send("PATCH", "/v1/objects/a", stranger), bodyOf("/v1/objects/{key}", "patch"));
        assertKnows(served.post("/v1/delete", stranger), bodyOf("/v1/delete", "post"));
        assertKnows(
                served.post("/v1/write", Map.of("writes", List.of(stranger))),
                bodyOf("/v1/write", "post").get("properties").get("writes").get("items"));
    }

    private Tree bodyOf(String path, String method) {
        Tree content = paths.get(path).get(method).get("requestBody").get("content");
        return content.get("application/json").get("schema");
    }

    private static void assertKnows(Reply refusal, Tree schema) {
        List<String> described = OpenApi.resolve(schema).get("properties").names();
        assertThat(refusal.json(400).get("detail").text()).endsWith("known ones are " + String.join(", ", described));
    }
}
