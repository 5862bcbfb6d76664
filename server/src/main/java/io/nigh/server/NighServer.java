package io.nigh.server;

import io.nigh.Nigh;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * A running server: the HTTP API and the explorer, on one database.
 *
 * {@snippet :
 * try (NighServer server = NighServer.start(database, ServerOptions.DEFAULT.withPort(0))) {
 *     System.out.println(server.address());
 *     server.await();
 * }
 * }
 */
public final class NighServer implements AutoCloseable {
    /** How long requests under way may go on at a stop, and then how long the cancelled ones get to say so. */
    private static final Duration GRACE = Duration.ofSeconds(4);

    /** Threads for Jetty itself, and for requests that neither search nor write. */
    private static final int SPARE_THREADS = 64;

    /** Room for the longest key with every byte percent-encoded. */
    private static final int HEADER_BYTES = 32 << 10;

    /** What a connection may hold outside the budget: a header, the free step of a lease, and a piece of an answer. */
    private static final int CONNECTION_BYTES = 64 << 10;

    /** While there are as many connections as the heap allows, silent ones are closed after so long. */
    private static final Duration CROWDED_IDLE_TIME = Duration.ofSeconds(2);

    /** Connections that the kernel holds until they are accepted. Its default of 50 drops some of a burst. */
    private static final int BACKLOG = 1024;

    private final InetAddress host;
    private final Api<?> api;
    private final Router router;
    private final GracefulHandler requests;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Server jetty;
    private final ServerConnector connector;
    private volatile int port;

    private NighServer(Nigh<?> database, ServerOptions options, MemoryBudget budget) {
        this.host = Guard.addressToListenOn(options);
        this.api = new Api<>(database, options);
        this.router = new Router(
                Stream.concat(api.routes().stream(), Assets.routes().stream()).toList(), options, budget);
        this.requests = new GracefulHandler(router);
        // Not virtual threads: nothing preempts those, so a few long searches would hold up every other request.
        QueuedThreadPool threads = new QueuedThreadPool(options.limits().searches() + Api.WRITES + SPARE_THREADS, 4);
        threads.setName("nigh-http");
        this.jetty = new Server(threads);
        this.connector = connect(jetty, host, options.port());
        jetty.setHandler(requests);
        jetty.setErrorHandler(Failures::answerForJetty);
    }

    /**
     * Starts to serve a database, which stays the caller's to close after the server.
     *
     * @throws IllegalArgumentException if the host is unknown, or is not loopback and there is no token
     * @throws UncheckedIOException if the address cannot be listened on
     */
    public static NighServer start(Nigh<?> database, ServerOptions options) {
        return start(database, options, MemoryBudget.OF_HEAP);
    }

    static NighServer start(Nigh<?> database, ServerOptions options, MemoryBudget budget) {
        NighServer server = new NighServer(database, options, budget);
        try {
            server.jetty.start();
            server.port = server.connector.getLocalPort();
        } catch (Exception e) {
            server.close();
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw new UncheckedIOException(
                    "cannot listen on port " + options.port() + " of " + options.host() + ": " + root.getMessage()
                            + "\nChoose another port, or 0 for any that is free.",
                    new IOException(e));
        }
        return server;
    }

    private static ServerConnector connect(Server jetty, InetAddress host, int port) {
        HttpConfiguration http = new HttpConfiguration();
        // A key may hold "/", "%", ".." or anything else. That is safe here, where no path ever names a file.
        http.setUriCompliance(UriCompliance.UNSAFE);
        http.setRequestHeaderSize(HEADER_BYTES);
        http.setSendServerVersion(false);
        // The cache of parsed headers would take some 100 kB for each connection that is used twice.
        http.setHeaderCacheSize(0);
        ServerConnector connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
        connector.setHost(host.getHostAddress());
        connector.setPort(port);
        connector.setAcceptQueueSize(BACKLOG);
        jetty.addConnector(connector);

        int connections = Math.clamp(Runtime.getRuntime().maxMemory() / 4 / CONNECTION_BYTES, 64, 1 << 16);
        NetworkConnectionLimit limit = new NetworkConnectionLimit(connections, jetty);
        limit.setEndPointIdleTimeout(CROWDED_IDLE_TIME.toMillis());
        jetty.addBean(limit);
        return connector;
    }

    /** Returns the explorer's address, such as {@code http://127.0.0.1:7117/}. The API lies under it. */
    public URI address() {
        String name = host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        return URI.create("http://" + name + ":" + port + "/");
    }

    /** Waits until another thread has closed the server. */
    public void await() throws InterruptedException {
        stopped.await();
    }

    /** Returns what the router really holds, for the test of the OpenAPI description. */
    List<Route> routes() {
        return router.routes();
    }

    /**
     * Turns new requests away, lets those under way finish, and stops. A search that still runs after a few seconds
     * is cancelled; a commit never is. Any thread may call this, any number of times.
     */
    @Override
    public synchronized void close() {
        if (stopped.getCount() == 0) {
            return;
        }
        try {
            drain();
            api.close();
            drain();
            LifeCycle.stop(jetty);
        } finally {
            stopped.countDown();
        }
    }

    private void drain() {
        requests.shutdown()
                .copy()
                .completeOnTimeout(null, GRACE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
