package io.nigh.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Clients on a bad line, more of them than the server has threads. Each test starts its own server on loopback. */
@Timeout(value = 25, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlowClientsTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final Map<String, String> SEARCH = Map.of("query", "a");

    private final List<Socket> sockets = new ArrayList<>();
    private Served<String> served;

    private void serve(ServerOptions options) {
        served = new Served<>(Samples.words("a", "b"), options);
    }

    private static ServerOptions within(Duration time) {
        return Served.OPTIONS.withLimits(new Limits(1 << 20, 100, time, 128));
    }

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        served.close();
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.connect(new InetSocketAddress(
                InetAddress.ofLiteral("127.0.0.1"), served.server.address().getPort()));
        return socket;
    }

    /** Announces a body of 1,000 bytes, and sends one. */
    private Socket begin(String path, String headers) throws IOException {
        Socket socket = connect();
        send(socket, "POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000\r\n" + headers + "\r\n{");
        return socket;
    }

    private static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    private static String statusLine(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1)).readLine();
    }

    @Test
    void unfinishedBodiesWithoutTheTokenAreRefusedAtOnceAndHoldNoThread() throws IOException {
        serve(Served.OPTIONS.withToken(TOKEN));
        for (int i = 0; i < 460; i++) {
            begin("/v1/search", "");
        }
        for (Socket socket : sockets) {
            assertThat(statusLine(socket)).startsWith("HTTP/1.1 401");
        }
        served.get("/health").ok();
        served.post("/v1/search", SEARCH, "Authorization", "Bearer " + TOKEN).ok();
    }

    @Test
    void slowBodiesHoldNoPlaceAmongTheSearches() throws IOException {
        serve(Served.OPTIONS);
        for (int i = 0; i < 128; i++) {
            // The interim answer shows that the server has begun to read this body.
            Socket socket = connect();
            send(socket, "POST /v1/search/batch HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n");
            send(socket, "Expect: 100-continue\r\n\r\n");
            assertThat(statusLine(socket)).startsWith("HTTP/1.1 100");
        }
        served.post("/v1/search", SEARCH).ok();
    }

    @Test
    void aBodyThatStallsOrTricklesEndsAtItsDeadline() throws IOException, InterruptedException {
        serve(within(Duration.ofSeconds(1)));
        for (String path : List.of("/v1/search", "/v1/search/batch", "/v1/write", "/v1/lookup")) {
            for (int i = 0; i < 32; i++) {
                begin(path, "");
            }
        }
        Socket trickling = begin("/v1/search", "");
        while (trickling.getInputStream().available() == 0) {
            send(trickling, " ");
            Thread.sleep(100);
        }
        for (Socket socket : sockets) {
            assertThat(statusLine(socket)).startsWith("HTTP/1.1 408");
        }
        served.post("/v1/search", SEARCH).ok();
    }

    @Test
    void aRefusedBodyIsReadPastOnlyUntilItsDeadline() throws IOException {
        serve(within(Duration.ofSeconds(1)).withToken(TOKEN));
        assertThat(begin("/v1/search", "").getInputStream().readAllBytes())
                .asString(ISO_8859_1)
                .startsWith("HTTP/1.1 401");
    }

    @Test
    void aConnectionServesAgainAfterARefusedBodyHasBeenReadPast() throws IOException {
        serve(Served.OPTIONS.withToken(TOKEN));
        Socket socket = begin("/v1/search", "");
        assertThat(statusLine(socket)).startsWith("HTTP/1.1 401");
        send(socket, " ".repeat(999) + "GET /health HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
        assertThat(socket.getInputStream().readAllBytes()).asString(ISO_8859_1).contains("HTTP/1.1 200");
    }

    @Test
    void aBackupThatIsNotReadEndsWhenItsClientHangsUp() throws IOException, InterruptedException {
        served = new Served<>(Samples.texts(60, 200_000));
        Socket stalled = connect();
        send(stalled, "GET /v1/backup HTTP/1.1\r\nHost: localhost\r\n\r\n");
        assertThat(statusLine(stalled)).startsWith("HTTP/1.1 200");
        served.get("/v1/backup").isProblem(429, "backups");
        stalled.close();
        while (served.get("/v1/backup").status() != 200) {
            Thread.sleep(20);
        }
    }

    @Test
    void anAnswerThatIsNotReadGivesItsMemoryBackAtItsDeadline() throws IOException, InterruptedException {
        MemoryBudget budget = new MemoryBudget(16 << 20);
        served = new Served<>(Samples.texts(60, 200_000), within(Duration.ofSeconds(1)), budget);
        Socket stalled = connect();
        send(stalled, "GET /v1/sample?count=60 HTTP/1.1\r\nHost: localhost\r\n\r\n");
        assertThat(statusLine(stalled)).startsWith("HTTP/1.1 200");
        served.get("/v1/sample?count=60").isProblem(429, "memory budget");
        while (budget.granted() > 0) {
            Thread.sleep(20);
        }
        assertThat(served.raw("GET /v1/sample?count=60 HTTP/1.1", "localhost").substring(0, 12))
                .isEqualTo("HTTP/1.1 200");
    }
}
