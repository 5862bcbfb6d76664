package io.nigh.server;

import io.nigh.Filter;
import io.nigh.View;
import io.nigh.formats.values.Values;
import io.nigh.server.Change.Effect;
import io.nigh.server.Change.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The routes that change objects. Each answers only once its changes are durable.
 *
 * @param <T> the type of the objects
 */
final class Writes<T> {
    /** A change and its outcome, besides their contents, with the key that it may be given. */
    private static final int CHANGE_BYTES = 96;

    private final Values<T> values;
    private final GroupCommit<T> commits;
    private final ObjectSizes sizes;

    Writes(View<T> database, GroupCommit<T> commits, ObjectSizes sizes) {
        this.values = Values.of(database);
        this.commits = commits;
        this.sizes = sizes;
    }

    void put(Exchange exchange) {
        String key = exchange.key();
        // What a GET returned can be sent back as it is.
        Members members = exchange.body().object("key", "value", "attributes");
        requireSame(key, members);
        single(exchange, store(Optional.of(key), members));
    }

    void update(Exchange exchange) {
        String key = exchange.key();
        Members members = exchange.body().object("key", "attributes");
        requireSame(key, members);
        single(exchange, update(key, members));
    }

    private static void requireSame(String key, Members members) {
        if (!members.get("key", Members::text).orElse(key).equals(key)) {
            throw new IllegalArgumentException("the \"key\" in the body is not the one in the path");
        }
    }

    void add(Exchange exchange) {
        single(exchange, store(Optional.empty(), exchange.body().object("value", "attributes")));
    }

    void delete(Exchange exchange) {
        single(exchange, new Change.Delete<>(exchange.key()));
    }

    void deleteMany(Exchange exchange) {
        Members members = exchange.body().object("where", "all");
        if (members.flag("all") == members.has("where")) {
            throw new IllegalArgumentException("give either a filter as \"where\", or \"all\": true");
        }
        Optional<Filter> filter = members.get("where", text -> Searches.filter(exchange, text));
        Change<T> change = counted(exchange, new Change.DeleteMany<>(filter.orElse(null)));
        exchange.send(
                Map.of("deleted", commit(exchange, List.of(change)).getFirst().count()));
    }

    void batch(Exchange exchange) {
        List<Change<T>> changes = exchange.body().list("writes", tree -> counted(exchange, change(tree)));
        try {
            exchange.send(Map.of("results", new Draining<>(commit(exchange, changes), Writes::report)));
        } catch (GroupCommit.BadChange bad) {
            throw Problem.at("writes[" + bad.index() + "]", bad);
        }
    }

    private void single(Exchange exchange, Change<T> change) {
        Outcome outcome = commit(exchange, List.of(counted(exchange, change))).getFirst();
        if (outcome.effect() == Effect.MISSING) {
            throw Problem.noSuchKey(outcome.key());
        }
        boolean added = outcome.effect() == Effect.ADDED;
        if (change instanceof Change.Add) {
            exchange.setHeader("Location", KeyPath.PREFIX + outcome.key());
        }
        exchange.send(added ? Status.CREATED : Status.OK, report(outcome));
    }

    private Change<T> counted(Exchange exchange, Change<T> change) {
        long bytes = CHANGE_BYTES + change.footprint();
        exchange.memory().take(bytes);
        sizes.noteWritten(bytes);
        return change;
    }

    /** The answer is smaller than the changes, whose room it takes over. */
    private List<Outcome> commit(Exchange exchange, List<Change<T>> changes) {
        List<Outcome> outcomes = commits.write(changes);
        exchange.memory().allowOverdraft();
        return outcomes;
    }

    private Change<T> change(@Nullable Object tree) {
        Members members = Members.of(tree, "key", "value", "attributes", "delete", "update");
        if (members.flag("update")) {
            if (members.has("value") || members.flag("delete")) {
                throw new IllegalArgumentException("an update takes a key and attributes, and no value or delete");
            }
            return update(members.require("key", Members::text), members);
        }
        if (!members.flag("delete")) {
            return store(members.get("key", Members::text), members);
        }
        if (members.has("value") || members.has("attributes")) {
            throw new IllegalArgumentException("a delete takes a key, and no value or attributes");
        }
        return new Change.Delete<>(members.require("key", Members::text));
    }

    private Change<T> update(String key, Members members) {
        return members.require("attributes", tree -> {
            Map<String, Object> set = Values.attributes(tree);
            Stream<String> named = ((Map<?, ?>) tree).keySet().stream().map(String::valueOf);
            return new Change.Update<>(
                    key, set, named.filter(name -> !set.containsKey(name)).toList());
        });
    }

    private Change<T> store(Optional<String> key, Members members) {
        T value = members.require("value", values::fromJson);
        Map<String, Object> attributes =
                members.get("attributes", Values::attributes).orElse(Map.of());
        return key.isPresent() ? new Change.Put<>(key.get(), value, attributes) : new Change.Add<>(value, attributes);
    }

    private static Map<String, Object> report(Outcome outcome) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("key", outcome.key());
        json.put("outcome", outcome.effect().spelt());
        return json;
    }
}
