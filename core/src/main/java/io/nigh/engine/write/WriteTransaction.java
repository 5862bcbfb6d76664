package io.nigh.engine.write;

import io.nigh.Cost;
import io.nigh.Entry;
import io.nigh.Filter;
import io.nigh.Transaction;
import io.nigh.engine.commit.ApiAccess;
import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.Dimensions;
import io.nigh.engine.commit.StoredEntry;
import io.nigh.engine.select.Selection;
import io.nigh.filter.Condition;
import io.nigh.filter.Names;
import io.nigh.index.Item;
import io.nigh.index.Spool;
import io.nigh.records.RecordWriter;
import io.nigh.records.Records;
import io.nigh.records.Row;
import io.nigh.search.IdSet;
import io.nigh.util.Meter;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A transaction. Keys and attributes change at once; objects are spooled, and meet the index only at the commit, so
 * that it can load them in bulk. Each call first checks its arguments, and only then changes anything.
 */
public final class WriteTransaction<T> implements Transaction<T> {
    private static final byte[] NO_OBJECT = new byte[0];
    private static final Pattern RUNNING_NUMBER = Pattern.compile("0|[1-9][0-9]{0,17}");

    /** Every commit rewrites the properties, so together they may have only so many characters. */
    private static final int MAX_PROPERTY_CHARS = 1 << 20;

    private final Writer<T> writer;
    private final Writer<T>.Turn turn;
    private final Commit<T> base;
    private final Meter meter;
    private final StagedObjects staged;
    private final Spool removed;

    /** The rows that were put or updated here, of which the postings of the base know nothing. */
    private final IdSet written = new IdSet();

    private Map<String, String> properties;
    private int[] shape;
    private long nextKey;
    private boolean changed;
    private @Nullable Cost cost;

    public WriteTransaction(Writer<T> writer) {
        this.writer = writer;
        this.turn = writer.begin();
        this.base = writer.latest();
        this.meter = writer.meter();
        this.staged = new StagedObjects(turn.newSpool(), base.catalog().nextId());
        this.removed = turn.newSpool();
        this.properties = base.catalog().properties();
        this.shape = base.catalog().shape();
        this.nextKey = base.catalog().nextKey();
    }

    @Override
    public Outcome put(String key, T object, Map<String, ?> attributes) {
        synchronized (writer) {
            turn.enter();
            Row row = Row.checked(staged.nextId(), Objects.requireNonNull(key, "key"), attributes);
            return store(row, object, writer.records().id(key, meter));
        }
    }

    @Override
    public String add(T object, Map<String, ?> attributes) {
        synchronized (writer) {
            turn.enter();
            long number = nextKey;
            String key = Long.toString(number);
            while (writer.records().id(key, meter) != Records.ABSENT) {
                key = Long.toString(++number);
            }
            store(Row.checked(staged.nextId(), key, attributes), object, Records.ABSENT);
            nextKey = number + 1;
            return key;
        }
    }

    private Outcome store(Row row, T object, long replacedId) {
        RecordWriter records = writer.records();
        byte[] encoded = base.space().encode(Objects.requireNonNull(object, "object"));
        int[] found = base.space().shape(encoded);
        Dimensions.require(base.space(), shape, found, "the object");
        records.requireRoomFor(row);
        return change(() -> {
            shape = Dimensions.filledIn(shape, found);
            if (replacedId != Records.ABSENT) {
                remove(replacedId);
            }
            records.put(row);
            written.add(row.id());
            staged.add(encoded);
            if (replacedId == Records.ABSENT) {
                return Outcome.ADDED;
            }
            return staged.owns(replacedId) ? Outcome.REPEATED : Outcome.REPLACED;
        });
    }

    @Override
    public boolean update(String key, Map<String, ?> attributes) {
        synchronized (writer) {
            turn.enter();
            RecordWriter records = writer.records();
            Row old = row(key);
            if (old == null) {
                return false;
            }
            Row row = old.updated(attributes);
            records.requireRoomFor(row);
            return row.stored().equals(old.stored())
                    || change(() -> {
                        records.update(row);
                        written.add(row.id());
                        return true;
                    });
        }
    }

    private @Nullable Row row(String key) {
        long id = writer.records().id(key, meter);
        return id == Records.ABSENT ? null : writer.records().row(id, meter);
    }

    @Override
    public Optional<Entry<T>> get(String key) {
        synchronized (writer) {
            turn.enter();
            Row row = row(key);
            if (row == null) {
                return Optional.empty();
            }
            byte[] object = staged.owns(row.id()) ? staged.object(row.id()) : base.object(row, meter);
            return Optional.of(new StoredEntry<>(base.space(), row, object));
        }
    }

    @Override
    public boolean delete(String key) {
        synchronized (writer) {
            turn.enter();
            long id = writer.records().id(key, meter);
            return id != Records.ABSENT
                    && change(() -> {
                        delete(id, key);
                        return true;
                    });
        }
    }

    @Override
    public long delete(Filter filter) {
        synchronized (writer) {
            turn.enter();
            RecordWriter records = writer.records();
            if (records.size() == 0) {
                return 0;
            }
            Condition condition = Names.of(records.attributeNames(), properties)
                    .resolve(ApiAccess.get().condition(filter));
            // All are found before any is deleted, so that a refusal leaves the transaction as it was.
            IdSet ids = new Selection(base.records(), base.catalog().nextId(), condition, meter, turn::enter)
                    .ids(records, written);
            return deleteAll(records.rows(ids.stream(), meter));
        }
    }

    @Override
    public long clear() {
        synchronized (writer) {
            turn.enter();
            return deleteAll(writer.records().rows(meter));
        }
    }

    private long deleteAll(Iterator<Row> rows) {
        if (!rows.hasNext()) {
            return 0;
        }
        return change(() -> {
            long count = 0;
            for (; rows.hasNext(); count++) {
                base.lifetime().requireOpen();
                Row row = rows.next();
                delete(row.id(), row.key());
            }
            return count;
        });
    }

    private void delete(long id, String key) {
        remove(id);
        // A number that was put as a key, as by an import, must not come back as a running number either.
        if (RUNNING_NUMBER.matcher(key).matches()) {
            nextKey = Math.max(nextKey, Long.parseLong(key) + 1);
        }
    }

    private void remove(long id) {
        writer.records().remove(id);
        if (staged.owns(id)) {
            staged.drop(id);
        } else {
            removed.add(new Item(id, NO_OBJECT));
        }
    }

    @Override
    public void setProperty(String name, String value) {
        synchronized (writer) {
            turn.enter();
            if (!StandardCharsets.UTF_8.newEncoder().canEncode(name)
                    || !StandardCharsets.UTF_8.newEncoder().canEncode(value)) {
                throw new IllegalArgumentException("property '" + name + "' is not valid Unicode");
            }
            Map<String, String> all = new LinkedHashMap<>(properties);
            all.put(name, value);
            long chars = all.entrySet().stream()
                    .mapToLong(each ->
                            (long) each.getKey().length() + each.getValue().length())
                    .sum();
            if (chars > MAX_PROPERTY_CHARS) {
                throw new IllegalArgumentException(
                        "the properties would have " + chars + " characters, and the limit is " + MAX_PROPERTY_CHARS);
            }
            changed |= !all.equals(properties);
            properties = Collections.unmodifiableMap(all);
        }
    }

    /** Makes a change whose arguments were checked. If it fails it may be half done, so the transaction ends. */
    private <R> R change(Supplier<R> step) {
        try {
            changed = true;
            return step.get();
        } catch (RuntimeException | Error e) {
            turn.close();
            throw e;
        }
    }

    @Override
    public Cost commit() {
        synchronized (writer) {
            turn.enter();
            try (turn) {
                if (changed) {
                    Catalog old = base.catalog();
                    Catalog catalog = new Catalog(
                            old.metric(),
                            old.index(),
                            shape,
                            staged.nextId(),
                            nextKey,
                            old.records(),
                            properties,
                            old.postings(),
                            old.learnt());
                    writer.apply(catalog, removed, staged);
                }
                cost = ApiAccess.get().cost(meter);
                return cost;
            }
        }
    }

    /** Commits, unless the code that was handed this transaction has done so itself. */
    public Cost commitUnlessDone() {
        return cost != null ? cost : commit();
    }

    @Override
    public void close() {
        turn.close();
    }
}
