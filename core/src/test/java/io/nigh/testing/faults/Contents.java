package io.nigh.testing.faults;

import io.nigh.Entry;
import io.nigh.Filter;
import io.nigh.Query;
import io.nigh.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a database should hold, in the order of insertion. It never changes. */
public final class Contents<T> {
    /** A put; or without a value an update of its attributes, or with none a delete. */
    public record Change<T>(String key, T value, Map<String, Object> attributes) implements Entry<T> {
        boolean isUpdate() {
            return value == null && !attributes.isEmpty();
        }
    }

    private record Found(String key, double distance) {}

    private static final int K = 7;

    private final Subject<T> subject;
    private final Map<String, Entry<T>> entries = new LinkedHashMap<>();

    public Contents(Subject<T> subject) {
        this.subject = subject;
    }

    /** Reads what a view lists. */
    public static <T> Contents<T> of(Subject<T> subject, View<T> view) {
        Contents<T> contents = new Contents<>(subject);
        try (Stream<Entry<T>> all = view.entries()) {
            all.forEach(entry -> contents.entries.put(entry.key(), entry));
        }
        return contents;
    }

    public Contents<T> after(List<Change<T>> changes) {
        Contents<T> next = new Contents<>(subject);
        next.entries.putAll(entries);
        for (Change<T> change : changes) {
            if (change.isUpdate()) {
                Entry<T> old = next.entries.get(change.key);
                Map<String, Object> attributes = new LinkedHashMap<>(old.attributes());
                attributes.putAll(change.attributes);
                next.entries.put(change.key, new Change<>(change.key, old.value(), attributes));
                continue;
            }
            next.entries.remove(change.key);
            if (change.value != null) {
                next.entries.put(change.key, change);
            }
        }
        return next;
    }

    public List<String> keys() {
        return new ArrayList<>(entries.keySet());
    }

    public int size() {
        return entries.size();
    }

    public boolean has(Entry<T> entry) {
        return hasObject(entry) && entries.get(entry.key()).attributes().equals(entry.attributes());
    }

    /** Ignores the attributes. */
    public boolean hasObject(Entry<T> entry) {
        Entry<T> own = entries.get(entry.key());
        return own != null && Objects.deepEquals(own.value(), entry.value());
    }

    public boolean sameAs(Contents<T> other) {
        return keys().equals(other.keys()) && other.entries.values().stream().allMatch(this::has);
    }

    /** Requires a view to list exactly this, and to answer a search as a scan of it does. */
    public void requireIn(View<T> view, SplittableRandom random) {
        Require.that(view.size() == size() && sameAs(of(subject, view)), "the database holds other objects");
        requireSearch(view, random);
    }

    /** Requires one random search to find what a scan finds, with no filter and with one. */
    public void requireSearch(View<T> view, SplittableRandom random) {
        T query = subject.next(random);
        long step = random.nextInt(Script.ROUND);
        Filter filter = Filter.attribute("step").atLeast(step).lenient();
        requireSearch(query, view.near(query), _ -> true);
        requireSearch(
                query,
                view.near(query).where(filter),
                entry -> entry.attributes().get("step") instanceof Long own && own >= step);
    }

    private void requireSearch(T query, Query<T> search, Predicate<Entry<T>> passes) {
        List<Found> expected = entries.values().stream()
                .filter(passes)
                .map(entry -> new Found(entry.key(), subject.oracle().applyAsDouble(query, entry.value())))
                .sorted(Comparator.comparingDouble(Found::distance))
                .limit(K)
                .toList();
        List<Found> found = search.limit(K).search().hits().stream()
                .map(hit -> new Found(hit.key(), hit.distance()))
                .toList();
        Require.that(found.equals(expected), "a search found " + found + " but a scan finds " + expected);
    }
}
