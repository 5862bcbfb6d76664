package io.nigh.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Serves the explorer's files and the OpenAPI description from the jar. They hold no data, and need no token. */
final class Assets {
    private static final Pattern EXPLORER_FILE = Pattern.compile("/explorer/[a-z-]+\\.(js|css|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml",
            "json", "application/json");

    /** One copy of each, however many clients are reading it. */
    private static final Map<String, byte[]> LOADED = new ConcurrentHashMap<>();

    private Assets() {}

    static List<Route> routes() {
        return Stream.of("GET", "HEAD")
                .flatMap(method -> Stream.of(
                        open(method, "/", exchange -> send(exchange, "explorer/index.html")),
                        open(method, "/v1/openapi.json", exchange -> send(exchange, "openapi.json")),
                        open(method, "/explorer/{file}", Assets::sendExplorerFile)))
                .toList();
    }

    private static Route open(String method, String path, Route.Action action) {
        return new Route(method, path, Route.Access.OPEN, action);
    }

    private static void sendExplorerFile(Exchange exchange) throws IOException {
        if (!EXPLORER_FILE.matcher(exchange.path()).matches()) {
            throw Problem.nothingAt(exchange.path());
        }
        send(exchange, exchange.path().substring(1));
    }

    private static void send(Exchange exchange, String name) throws IOException {
        byte[] content = LOADED.get(name);
        if (content == null) {
            try (InputStream in = Assets.class.getResourceAsStream(name)) {
                if (in == null) {
                    throw Problem.nothingAt(exchange.path());
                }
                content = in.readAllBytes();
            }
            LOADED.put(name, content);
        }
        String type = TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "text/plain");
        exchange.send(Answer.of(Status.OK, type, content));
    }
}
