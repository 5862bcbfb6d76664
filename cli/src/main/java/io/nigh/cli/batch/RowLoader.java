package io.nigh.cli.batch;

import io.nigh.Transaction;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.input.Row;
import io.nigh.formats.values.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Puts rows into a transaction, and keeps count of what became of them. */
public final class RowLoader<T> implements Consumer<Row<T>> {
    private static final int MOST_NAMED = 3;

    private final Transaction<T> transaction;
    private final List<String> firstRepeats = new ArrayList<>();
    private long added;
    private long replaced;
    private long repeated;

    public RowLoader(Transaction<T> transaction) {
        this.transaction = transaction;
    }

    @Override
    public void accept(Row<T> row) {
        switch (store(row)) {
            case ADDED -> added++;
            case REPLACED -> replaced++;
            case REPEATED -> {
                if (repeated++ < MOST_NAMED) {
                    firstRepeats.add(Numbers.quote(String.valueOf(row.key())) + " at " + row.location());
                }
            }
        }
    }

    private Transaction.Outcome store(Row<T> row) {
        String key = row.key();
        try {
            if (key != null) {
                return transaction.put(key, row.value(), row.attributes());
            }
            transaction.add(row.value(), row.attributes());
            return Transaction.Outcome.ADDED;
        } catch (IllegalArgumentException refused) {
            throw row.refuse(refused.getMessage());
        }
    }

    public long rows() {
        return added + replaced + repeated;
    }

    public Optional<String> describeRepeats() {
        return repeated == 0
                ? Optional.empty()
                : Optional.of(Text.count(repeated, "row") + " repeated a key of this load, and the last one was kept: "
                        + String.join("; ", firstRepeats) + (repeated > MOST_NAMED ? "; and more." : "."));
    }

    public String summary(DatabaseFile file, long size) {
        return "Added " + Text.count(added, "object") + (replaced > 0 ? " and replaced " + Text.count(replaced) : "")
                + (size == added ? " to " + file + "." : "; " + file + " now holds " + Text.count(size) + ".");
    }
}
