package io.nigh.python;

import io.nigh.Nigh;
import io.nigh.Snapshot;
import io.nigh.View;
import io.nigh.metric.Metric;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A database's work on many rows. Each method pulls batches from Python, and pushes batches of its answer back. */
public final class DatabaseBridge {
    private DatabaseBridge() {}

    /** Takes objects, and returns the metric fitted to them. */
    public static <T> Metric<T> fit(Metric<T> metric, Supplier<ByteBuffer> objects) {
        List<T> sample = new ArrayList<>();
        for (Decoder in = new Decoder(objects); in.hasNext(); ) {
            sample.add(metric.cast(in.next()));
        }
        return metric.fittedTo(sample);
    }

    /** Takes a key or null, an object and attributes for each row, and gives the keys. It is one transaction. */
    public static <T> void add(Nigh<T> database, Supplier<ByteBuffer> rows, Consumer<byte[]> keys) {
        Decoder in = new Decoder(rows);
        Encoder out = new Encoder(keys);
        database.write(tx -> {
            for (long row = 0; in.hasNext(); row++) {
                try {
                    String key = (String) in.nextOrNull();
                    T object = database.metric().cast(in.next());
                    Map<String, Object> attributes = in.nextMap();
                    if (key == null) {
                        key = tx.add(object, attributes);
                    } else {
                        tx.put(key, object, attributes);
                    }
                    out.row(key);
                } catch (IllegalArgumentException e) {
                    throw inRow(row, e);
                }
            }
            out.flush();
        });
    }

    /** Takes keys, and gives those that were deleted. It is one transaction. */
    public static void delete(Nigh<?> database, Supplier<ByteBuffer> keys, Consumer<byte[]> deleted) {
        Decoder in = new Decoder(keys);
        Encoder out = new Encoder(deleted);
        database.write(tx -> {
            while (in.hasNext()) {
                String key = (String) in.next();
                if (tx.delete(key)) {
                    out.row(key);
                }
            }
            out.flush();
        });
    }

    /** Takes keys, and gives the key, the object and the attributes of each that is stored. */
    public static void get(Nigh<?> database, Supplier<ByteBuffer> keys, Consumer<byte[]> entries) {
        Encoder out = new Encoder(entries);
        try (Snapshot<?> snapshot = database.snapshot()) {
            for (Decoder in = new Decoder(keys); in.hasNext(); ) {
                snapshot.get((String) in.next())
                        .ifPresent(entry -> out.row(entry.key(), entry.value(), entry.attributes()));
            }
        }
        out.flush();
    }

    /** Takes objects, and gives the query's number, the key and the distance of each hit. All see one commit. */
    public static void search(Nigh<?> database, byte[] options, Supplier<ByteBuffer> queries, Consumer<byte[]> hits) {
        try (Snapshot<?> snapshot = database.snapshot()) {
            new ParallelSearch<>(snapshot, new Options(options)).run(new Decoder(queries), new Encoder(hits));
        }
    }

    /** Gives the two keys and the distance of each pair. A database that stands on both sides is joined with itself. */
    @SuppressWarnings("ReferenceEquality")
    public static <T> void join(View<T> left, View<T> right, byte[] options, Consumer<byte[]> pairs) {
        Encoder out = new Encoder(pairs);
        new Options(options)
                .applyTo(left == right ? left.join() : left.join(right))
                .forEach(pair -> out.row(pair.left(), pair.right(), pair.distance()));
        out.flush();
    }

    static IllegalArgumentException inRow(long row, IllegalArgumentException cause) {
        return new IllegalArgumentException("row " + row + ": " + cause.getMessage(), cause);
    }
}
