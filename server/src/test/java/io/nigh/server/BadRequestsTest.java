package io.nigh.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadRequestsTest {
    @AutoClose
    private static final Served<float[]> served = new Served<>(Samples.points(3));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /v1/search       | ``                                                   | 400 | a JSON object
            /v1/search       | [1,2]                                                | 400 | a JSON object
            /v1/search       | {"query":[1,2]                                       | 400 | ends in the middle
            /v1/search       | {"query":[1,2]} {}                                   | 400 | more follows
            /v1/search       | {"query":[1,2],"k":1,"k":2}                          | 400 | 'k'
            /v1/search       | {}                                                   | 400 | either "query"
            /v1/search       | {"query":[1,2],"like":"0"}                           | 400 | either "query"
            /v1/search       | {"query":[1,2],"radious":1}                          | 400 | unknown member "radious"
            /v1/search       | {"query":[1,2,3]}                                    | 400 | 3
            /v1/search       | {"query":[1,NaN]}                                    | 400 | NaN
            /v1/search       | {"query":[1,1e99]}                                   | 400 | 1e99
            /v1/search       | {"query":{"x":1}}                                    | 400 | expected a vector
            /v1/search       | {"query":[1,2],"k":0}                                | 400 | k: expected a whole number
            /v1/search       | {"query":[1,2],"k":2.5}                              | 400 | k: expected a whole number
            /v1/search       | {"query":[1,2],"k":"3"}                              | 400 | k: expected a whole number
            /v1/search       | {"query":[1,2],"k":1e30}                             | 422 | limit of 10000
            /v1/search       | {"query":[1,2],"radius":-1}                          | 400 | radius
            /v1/search       | {"query":[1,2],"radius":NaN}                         | 400 | radius
            /v1/search       | {"query":[1,2],"where":"n >"}                        | 400 | where:
            /v1/search       | {"query":[1,2],"where":"m = 1"}                      | 400 | unknown attribute 'm'
            /v1/search       | {"query":[1,2],"weights":{"x":1}}                    | 400 | weights:
            /v1/search       | {"query":[1,2],"after":"?"}                          | 400 | cursor
            /v1/search       | {"query":[1,2],"budget":0}                           | 400 | budget:
            /v1/search       | {"query":[1,2],"values":1}                           | 400 | true or false
            /v1/search       | {"like":"nobody"}                                    | 404 | "nobody"
            /v1/search/batch | {"queries":[]}                                       | 400 | {"searches":[...]}
            /v1/search/batch | {"searches":[],"k":1}                                | 400 | no other member
            /v1/search/batch | {"searches":[{"like":"0"},7]}                        | 400 | searches[1]
            /v1/search/batch | {"searches":[{"like":"0"},{"like":"nobody"}]}        | 404 | searches[1]
            /v1/search/batch | {"searches":[{"like":"0"},{"query":[1]}]}            | 400 | searches[1]
            /v1/search/batch | {"searches":[{"like":"0"},{"like":"0","where":"m=1"}]} | 400 | searches[1]
            /v1/objects      | {}                                                   | 400 | "value" is missing
            /v1/objects      | {"value":[1]}                                        | 400 | 2
            /v1/objects      | {"value":[1,2],"attributes":[]}                      | 400 | attributes are a JSON object
            /v1/write        | {"writes":[{"delete":true}]}                         | 400 | writes[0]: "key" is missing
            /v1/write        | {"writes":[{"key":"0","delete":true,"value":[1,2]}]} | 400 | no value
            /v1/write        | {"writes":[{"key":7,"value":[1,2]}]}                 | 400 | key: expected a string
            /v1/write        | {"writes":[{"key":"\\ud800","value":[1,2]}]}         | 400 | writes[0]
            /v1/lookup       | {"keys":[null]}                                      | 400 | keys[0]
            /v1/distribution | {"bins":0}                                           | 400 | from 1 to 10000
            /v1/nothing      | {}                                                   | 404 | openapi.json
            /v1/info         | {}                                                   | 405 | takes GET
            """)
    void aBadBodyIsRefusedWithItsCause(String path, String body, int status, String cause) {
        served.post(path, body).isProblem(status, cause);
    }

    @Test
    void otherBadRequestsAreRefusedWithTheirCause() {
        served.get("/v1/sample?count=many").isProblem(400, "count", "many");
        served.get("/v1/sample?size=1").isProblem(400, "unknown parameter");
        served.get("/v1/objects/%FF").isProblem(400, "UTF-8");
        served.get("/explorer/absent.js").isProblem(404, "nothing at");
        served.send("PUT", "/v1/objects/a", Map.of("key", "b", "value", "1,2")).isProblem(400, "in the path");
        served.post("/v1/search", "{\"like\":\"é\"}".getBytes(ISO_8859_1)).isProblem(400, "UTF-8");
        served.post("/v1/search", "{\"query\":" + "[".repeat(5000)).isProblem(400, "nesting");
        served.post("/v1/search", Map.of("like", "0", "where", "(".repeat(50_000)))
                .isProblem(400, "where");
        served.post("/v1/search", "{}", "Content-Encoding", "gzip").isProblem(415, "compressed");
        assertThat(served.get("/v1/search").header("Allow")).isEqualTo("POST");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /v1/objects/%zz HTTP/1.1        | 400
            GET /v1/objects/%00 HTTP/1.1        | 400
            GET /v1/objects/é HTTP/1.1          | 400
            GET /v1/sample?count=%zz HTTP/1.1   | 400
            GET /explorer/..%2Fopenapi.json HTTP/1.1 | 404
            BREW /v1/search HTTP/1.1            | 405
            GET                                 | 400
            """)
    void brokenHttpIsAProblemToo(String requestLine, int status) {
        assertThat(served.raw(requestLine, "localhost"))
                .startsWith("HTTP/1.1 " + status)
                .contains("application/problem+json", "\"detail\":");
    }

    @Test
    void noMixOfWrongMembersIsTheServersFault() {
        List<String> values = List.of(
                "null",
                "true",
                "0",
                "1",
                "-1",
                "1.5",
                "1e308",
                "1e999",
                "NaN",
                "99999999999999999999",
                "\"\"",
                "\"brno\"",
                "\"\\ud800\"",
                "\"country = 1\"",
                "\"0-0\"",
                "[]",
                "[null]",
                "[91,0]",
                "{}",
                "{\"\":0}",
                "{\"name\":0}",
                "{\"name\":-1}",
                "{\"name\":0,\"place\":0}",
                "{\"place\":1e308}",
                "{\"name\":null}",
                "{\"place\":[1]}",
                "{\"name\":\"\\udc00\"}",
                "{\"name\":\"x\",\"place\":[1,2]}");
        record Route(String path, String template, List<String> members) {}
        String town = "{\"name\":\"x\",\"place\":[1,2]}";
        List<Route> routes = List.of(
                new Route("/v1/search", "{@}", List.of("query", "like")),
                new Route(
                        "/v1/search",
                        "{\"query\":" + town + ",@}",
                        List.of("k", "radius", "where", "weights", "after", "budget", "values", "stats")),
                new Route(
                        "/v1/join",
                        "{\"k\":1,@}",
                        List.of("radius", "where", "same", "weights", "groups", "fieldDistances")),
                new Route("/v1/distribution", "{@}", List.of("weights", "bins")),
                new Route("/v1/objects", "{@}", List.of("value")),
                new Route(
                        "/v1/write",
                        "{\"writes\":[{\"value\":" + town + ",@}]}",
                        List.of("key", "attributes", "delete")),
                new Route("/v1/write", "{\"writes\":[{\"delete\":true,@}]}", List.of("key")));
        Set<Integer> statuses = new HashSet<>();
        try (var towns = new Served<>(Samples.towns())) {
            for (Route route : routes) {
                for (String member : route.members()) {
                    for (String value : values) {
                        String body = route.template().replace("@", "\"" + member + "\":" + value);
                        Reply reply = towns.post(route.path(), body);
                        assertThat(reply.status())
                                .as("%s: %s", body, reply.text())
                                .isLessThan(500);
                        statuses.add(reply.status());
                    }
                }
            }
            assertThat(statuses).contains(200, 400, 404, 422);
            assertThat(towns.database.check()).isEmpty();
        }
    }
}
