package io.nigh.server;

import java.time.Duration;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;

/**
 * The deadline for one body or answer on its way: the time limit, and more for each byte that has moved. Jetty's own
 * idle timeout starts anew with every byte, so it is shortened to what is left before each wait.
 */
final class Pace {
    /** The bytes a second that a body or an answer must keep up once the time limit has passed. */
    static final int USUAL = 1 << 20;

    /** A time limit that suits searches may be too short for any network. */
    private static final Duration LEAST = Duration.ofSeconds(1);

    /** Each change of the idle timeout costs a timer, so small ones are left out. */
    private static final int SLACK_MILLIS = 200;

    private final EndPoint connection;
    private final long idleMillis;
    private final long start = System.nanoTime();
    private final long limitMillis;
    private final int bytesPerSecond;
    private long bytes;

    Pace(Request request, Limits limits, int bytesPerSecond) {
        this.connection = request.getConnectionMetaData().getConnection().getEndPoint();
        this.idleMillis = request.getConnectionMetaData().getConnector().getIdleTimeout();
        this.limitMillis = Math.max(limits.searchTime().toMillis(), LEAST.toMillis());
        this.bytesPerSecond = bytesPerSecond;
    }

    void moved(long more) {
        bytes += more;
    }

    long bytes() {
        return bytes;
    }

    long allowedMillis() {
        return limitMillis + bytes * 1000 / bytesPerSecond;
    }

    /** Returns false if the deadline has passed. Otherwise the wait that follows will end by it. */
    boolean mayWait() {
        long left = allowedMillis() - (System.nanoTime() - start) / 1_000_000;
        if (left > 0 && Math.abs(Math.min(left, idleMillis) - connection.getIdleTimeout()) > SLACK_MILLIS) {
            connection.setIdleTimeout(Math.min(left, idleMillis));
        }
        return left > 0;
    }

    void end() {
        if (connection.getIdleTimeout() != idleMillis) {
            connection.setIdleTimeout(idleMillis);
        }
    }
}
