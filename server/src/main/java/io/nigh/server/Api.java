package io.nigh.server;

import io.nigh.Nigh;
import io.nigh.server.Route.Access;
import io.nigh.server.Route.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The routes of the API, and how many requests of each sort may be under way. {@code openapi.json} describes them.
 *
 * @param <T> the type of the objects
 */
final class Api<T> implements AutoCloseable {
    /** The most requests that may be waiting for a commit. */
    static final int WRITES = 256;

    private static final String OBJECT = KeyPath.PREFIX + "{key}";

    private final TimeLimit timeLimit;
    private final Health health;
    private final Searches<T> searches;
    private final Joins<T> joins;
    private final @Nullable CacheTrainer trainer;
    private final Reads<T> reads;
    private final GroupCommit<T> commits;
    private final Writes<T> writes;
    private final Backups backups;
    private final Lane searching;
    private final Lane writing = new Lane(WRITES, "writes");
    private final Lane copying = new Lane(1, "backups");

    Api(Nigh<T> database, ServerOptions options) {
        ObjectSizes sizes = new ObjectSizes();
        this.timeLimit = new TimeLimit(options.limits().searchTime());
        this.searches = new Searches<>(database, options, timeLimit, sizes);
        this.health = new Health(database);
        this.joins = new Joins<>(database, options.limits(), timeLimit);
        this.trainer = options.learn() ? new CacheTrainer(database) : null;
        this.reads = new Reads<>(database, options, sizes);
        this.commits = new GroupCommit<>(database);
        this.writes = new Writes<>(database, commits, sizes);
        this.backups = new Backups(database, options.name());
        this.searching = new Lane(options.limits().searches(), "searches");
    }

    List<Route> routes() {
        return List.of(
                new Route("GET", "/health", Access.OPEN, health::check),
                new Route("HEAD", "/health", Access.OPEN, health::check),
                search("POST", "/v1/search", searches::one),
                search("POST", "/v1/search/batch", searches::batch),
                search("POST", "/v1/join", joins::join),
                search("POST", "/v1/distribution", reads::distribution),
                search("POST", "/v1/lookup", reads::lookup),
                search("GET", "/v1/sample", reads::sample),
                search("GET", "/v1/info", reads::info),
                new Route("GET", OBJECT, Access.READ, reads::object),
                new Route("HEAD", OBJECT, Access.READ, reads::object),
                write("PUT", OBJECT, writes::put),
                write("PATCH", OBJECT, writes::update),
                write("DELETE", OBJECT, writes::delete),
                write("POST", "/v1/objects", writes::add),
                write("POST", "/v1/write", writes::batch),
                write("POST", "/v1/delete", writes::deleteMany),
                new Route("GET", "/v1/backup", Access.READ, copying.admitUntilSent(backups::download)));
    }

    private Route search(String method, String path, Action action) {
        return new Route(method, path, Access.READ, searching.admit(action));
    }

    private Route write(String method, String path, Action action) {
        return new Route(method, path, Access.WRITE, writing.admit(action));
    }

    /** Cancels the searches under way, and waits for the writes that are queued. */
    @Override
    public void close() {
        timeLimit.cancelAll();
        commits.close();
        if (trainer != null) {
            trainer.close();
        }
    }
}
