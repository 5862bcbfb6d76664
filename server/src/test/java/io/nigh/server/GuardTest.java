package io.nigh.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Every request here goes to the test's own server on loopback. Other sites appear only as words in headers. */
class GuardTest {
    private static final String TOKEN = "a-token-for-this-test";

    @AutoClose
    private static final Served<String> open = new Served<>(Samples.words("zero"));

    @AutoClose
    private static final Served<String> locked = new Served<>(Samples.words("zero"), Served.OPTIONS.withToken(TOKEN));

    @Test
    void refusesToStartBeyondLoopbackWithoutAToken() {
        // The port is taken, so that nothing would listen even if the guard gave way.
        ServerOptions everywhere = Served.OPTIONS
                .withHost("0.0.0.0")
                .withPort(open.server.address().getPort());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NighServer.start(open.database, everywhere))
                .withMessageContaining("without a token");
        assertThat(Guard.addressToListenOn(everywhere.withToken(TOKEN)).isAnyLocalAddress())
                .isTrue();
    }

    @Test
    void refusesAWeakTokenAndNeverPrintsOne() {
        assertThatIllegalArgumentException().isThrownBy(() -> Served.OPTIONS.withToken(""));
        assertThatIllegalArgumentException().isThrownBy(() -> Served.OPTIONS.withToken("secret"));
        assertThat(Served.OPTIONS.withToken(TOKEN).toString()).doesNotContain(TOKEN);
    }

    @Test
    void everyRouteWithDataAsksForTheToken() {
        List<Route> guarded = locked.server.routes().stream()
                .filter(route ->
                        route.path().startsWith("/v1/") && !route.path().endsWith("openapi.json"))
                .toList();
        assertThat(guarded).isNotEmpty().allSatisfy(route -> {
            Reply reply = locked.send(route.method(), route.path().replace("{key}", "0"), null);
            assertThat(reply.status()).isEqualTo(401);
            assertThat(reply.header("WWW-Authenticate")).isEqualTo("Bearer");
        });
        locked.get("/v1/objects/0", "Authorization", "Bearer " + TOKEN + "x").isProblem(401, "wrong");
        locked.get("/v1/objects/0", "Authorization", "Basic " + TOKEN).isProblem(401, "Bearer");
        locked.get("/v1/objects/0", "Authorization", "bearer " + TOKEN).ok();
        locked.get("/health").ok();
        assertThat(locked.get("/").status()).isEqualTo(200);
    }

    @Test
    void withoutATokenOnlyLocalNamesAreAnswered() {
        for (String host : List.of("localhost", "LOCALHOST:9", "127.0.0.1:9", "[::1]:9")) {
            assertThat(open.raw("GET /v1/objects/0 HTTP/1.1", host)).as(host).startsWith("HTTP/1.1 200");
        }
        for (String host : List.of("site.example", "localhost.example:9", "127.0.0.1.example", "192.0.2.1")) {
            assertThat(open.raw("GET /v1/objects/0 HTTP/1.1", host)).as(host).startsWith("HTTP/1.1 421");
        }
        assertThat(locked.raw("GET /health HTTP/1.1", "site.example")).startsWith("HTTP/1.1 200");
    }

    @Test
    void pagesOfOtherOriginsAreRefused() {
        Map<String, String> word = Map.of("value", "x");
        for (String origin : List.of("https://site.example", "null", "http://127.0.0.1:1")) {
            open.post("/v1/objects", word, "Origin", origin).isProblem(403, origin);
        }
        open.get("/v1/backup", "Sec-Fetch-Site", "cross-site").isProblem(403, "another site");
        assertThat(open.database.size()).isEqualTo(1);

        String own = "http://" + open.server.address().getAuthority();
        open.post("/v1/search", Map.of("query", "x"), "Origin", own).ok();
        assertThat(open.get("/", "Sec-Fetch-Site", "cross-site").status())
                .as("a shared link opens")
                .isEqualTo(200);
    }

    @Test
    void pagesAnswersAndErrorsAllCarryTheStrictPolicy() {
        for (String path : List.of("/", "/explorer/main.js", "/v1/objects/0", "/absent")) {
            Reply reply = open.get(path);
            assertThat(reply.header("Content-Security-Policy"))
                    .startsWith("default-src 'none'")
                    .doesNotContain("unsafe");
            assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
        }
    }
}
