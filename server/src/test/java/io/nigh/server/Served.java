package io.nigh.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.Nigh;
import io.nigh.formats.values.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A database served on a free loopback port, with a client that holds each answer against the OpenAPI description. */
final class Served<T> implements AutoCloseable {
    static final ServerOptions OPTIONS = ServerOptions.DEFAULT.withPort(0);

    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    final Nigh<T> database;
    final NighServer server;

    Served(Nigh<T> database) {
        this(database, OPTIONS);
    }

    Served(Nigh<T> database, ServerOptions options) {
        this.database = database;
        this.server = NighServer.start(database, options);
    }

    Served(Nigh<T> database, ServerOptions options, MemoryBudget budget) {
        this.database = database;
        this.server = NighServer.start(database, options, budget);
    }

    Reply get(String path, String... headers) {
        return send("GET", path, null, headers);
    }

    Reply post(String path, Object body, String... headers) {
        return send("POST", path, body, headers);
    }

    Reply send(String method, String path, Object body, String... headers) {
        return start(method, path, body, headers).join();
    }

    /** The body is null, bytes, a publisher, the text itself, or a tree to be written as JSON. */
    CompletableFuture<Reply> start(String method, String path, Object body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.address() + path.substring(1)))
                .timeout(Duration.ofMinutes(1))
                .method(
                        method,
                        switch (body) {
                            case null -> BodyPublishers.noBody();
                            case HttpRequest.BodyPublisher publisher -> publisher;
                            case byte[] bytes -> BodyPublishers.ofByteArray(bytes);
                            case String text -> BodyPublishers.ofString(text);
                            default -> BodyPublishers.ofString(Json.text(body));
                        });
        if (headers.length > 0) {
            request.headers(headers);
        }
        return CLIENT.sendAsync(request.build(), BodyHandlers.ofByteArray()).thenApply(Served::checked);
    }

    private static Reply checked(HttpResponse<byte[]> response) {
        Reply reply = new Reply(response);
        OpenApi.check(response.request().method(), response.uri().getRawPath(), reply);
        return reply;
    }

    /** Sends this server what no well-behaved client would, and returns all of its answer. */
    String raw(String requestLine, String host) {
        try (Socket socket =
                new Socket(server.address().getHost(), server.address().getPort())) {
            String request = requestLine + "\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(ISO_8859_1));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        server.close();
        database.close();
    }
}
