package io.nigh.formats.input.table;

import io.nigh.formats.input.source.LibraryGuard;
import io.nigh.formats.input.source.ReadAhead;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows from a library, fetched a batch to each call of the {@link LibraryGuard}. */
public final class GuardedFeed implements RowFeed {
    private static final long BATCH_BYTES = 1 << 18;

    private final String file;
    private final String format;
    private final ReadAhead<Cells> rows;

    public GuardedFeed(String file, String format, RowFeed feed) {
        this.file = file;
        this.format = format;
        this.rows = new ReadAhead<>(feed::next, Cells::values);
    }

    @Override
    public @Nullable Cells next() throws IOException {
        if (rows.bytes() == 0) {
            LibraryGuard.read(file, format, () -> {
                boolean more = true;
                while (more && rows.bytes() < BATCH_BYTES) {
                    more = rows.advance(_ -> {});
                }
                return more;
            });
        }
        return rows.next();
    }
}
