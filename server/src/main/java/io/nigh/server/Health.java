package io.nigh.server;

import io.nigh.Nigh;
import io.nigh.error.NighException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Says whether the database can still be relied on, so that whatever watches the server can restart it. */
final class Health {
    private final Nigh<?> database;
    private final AtomicBoolean logged = new AtomicBoolean();

    Health(Nigh<?> database) {
        this.database = database;
    }

    /** Anyone may ask, and the fault names the server's files, so it goes to the log. */
    void check(Exchange exchange) {
        Optional<NighException> fault = database.fault();
        if (fault.isPresent()) {
            if (!logged.getAndSet(true)) {
                Failures.LOG.log(System.Logger.Level.ERROR, "the database must be opened again", fault.get());
            }
            throw new Problem(
                    Status.SERVICE_UNAVAILABLE,
                    "the database's file was replaced, removed or cut short, or a write to it has failed;"
                            + " restart the server, whose log says which");
        }
        exchange.send(Map.of("status", "ok"));
    }
}
