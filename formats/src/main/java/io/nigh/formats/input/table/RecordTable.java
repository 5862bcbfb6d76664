package io.nigh.formats.input.table;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Records with named members, from JSON or Parquet, as a table. Each new name adds a column. The members of a nested
 * record become columns such as {@code address.city}, unless a field asks for that record whole.
 */
public final class RecordTable implements Table {
    private final String file;
    private final String description;
    private final DoubleSupplier progress;
    private final Set<String> wanted;
    private final Columns columns = new Columns(true);
    private final Lookahead rows;
    private final boolean keepsNulls;
    private int ownKey = -1;
    private long nameLength;

    /** @param records rows whose first cell is a map, and whose second, if any, is its key */
    public RecordTable(String file, String description, RowFeed records, DoubleSupplier progress, ReadSettings options)
            throws IOException {
        this.file = file;
        this.description = description;
        this.progress = progress;
        this.wanted = TableStart.wantedNames(options);
        this.keepsNulls = options.updates();
        this.rows = new Lookahead(() -> spread(records.next()));
    }

    @Override
    public String file() {
        return file;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public List<Cells> sample() {
        return rows.sample();
    }

    @Override
    public @Nullable String blank() {
        return null;
    }

    @Override
    public int ownKey() {
        return ownKey;
    }

    @Override
    public double progress() {
        return progress.getAsDouble();
    }

    @Override
    public @Nullable Cells next() throws IOException {
        return rows.next();
    }

    private @Nullable Cells spread(@Nullable Cells record) {
        if (record == null) {
            return null;
        }
        if (!(record.get(0) instanceof Map<?, ?> members)) {
            throw new BadRowException(
                    record.location(), "expected a JSON object but found " + Numbers.quote(Json.text(record.get(0))));
        }
        List<@Nullable Object> cells = new ArrayList<>(columns.size());
        if (record.get(1) != null) {
            if (ownKey < 0) {
                ownKey = columns.add(members.containsKey("key") ? "_key" : "key");
            }
            cells.addAll(Collections.nCopies(ownKey + 1, null));
            cells.set(ownKey, record.get(1));
        }
        spread("", members, cells, record.location());
        return new Cells(cells, record.location());
    }

    private void spread(String prefix, Map<?, ?> members, List<@Nullable Object> cells, Location location) {
        for (Map.Entry<?, ?> member : members.entrySet()) {
            String name = prefix.isEmpty() ? String.valueOf(member.getKey()) : prefix + member.getKey();
            if (member.getValue() instanceof Map<?, ?> inner && !wanted.contains(Columns.fold(name))) {
                spread(name + ".", inner, cells, location);
            } else {
                int column = column(name.isEmpty() ? "_" : name, location);
                while (cells.size() <= column) {
                    cells.add(null);
                }
                if (cells.set(column, member.getValue() == null && keepsNulls ? NoValue.NULL : member.getValue())
                        != null) {
                    throw new BadRowException(location, "two of its members are called " + Numbers.quote(name));
                }
            }
        }
    }

    private int column(String name, Location location) {
        List<Integer> known = columns.exactly(name);
        if (!known.isEmpty()) {
            return known.getFirst();
        }
        nameLength += name.length();
        if (columns.size() >= Limits.ROW_VALUES || nameLength > Limits.ROW_LENGTH) {
            throw new InputException(
                    location,
                    "the names of the members pass the limit of " + Limits.ROW_VALUES + " columns or "
                            + Limits.ROW_LENGTH + " characters");
        }
        return columns.add(name);
    }
}
