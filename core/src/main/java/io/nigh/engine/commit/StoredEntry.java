package io.nigh.engine.commit;

import io.nigh.Entry;
import io.nigh.metric.space.Space;
import io.nigh.records.Row;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object with its row. It holds a copy of the bytes, and decodes them when they are first asked for. */
public class StoredEntry<T> implements Entry<T> {
    public final Space<T> space;
    public final Row row;
    public final byte[] object;
    private volatile @Nullable T value;

    public StoredEntry(Space<T> space, Row row, byte[] object) {
        this.space = space;
        this.row = row;
        this.object = object;
    }

    @Override
    public String key() {
        return row.key();
    }

    @Override
    public T value() {
        T decoded = value;
        if (decoded == null) {
            decoded = space.decode(object, 0, object.length);
            value = decoded;
        }
        return decoded;
    }

    @Override
    public Map<String, Object> attributes() {
        return row.attributes();
    }

    @Override
    public String toString() {
        return key();
    }
}
