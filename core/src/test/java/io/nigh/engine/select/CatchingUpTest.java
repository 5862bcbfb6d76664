package io.nigh.engine.select;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.filter.ConditionParser;
import io.nigh.postings.Postings;
import io.nigh.records.RecordWriter;
import io.nigh.records.Records;
import io.nigh.records.Row;
import io.nigh.storage.PageStore;
import io.nigh.util.ByteReader;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Records of format 1 answer rightly with no postings, with some, and with all. */
class CatchingUpTest {
    private static final int ROWS = 30_000;

    private final Meter meter = new Meter();

    @Test
    void rowsThatPostingsDoNotCoverYetAreTestedOneByOne() {
        try (PageStore store = PageStore.inMemory(_ -> {})) {
            RecordWriter first = new RecordWriter(store.writer(), Records.noRoots(), meter);
            long[] values = LongStream.range(0, ROWS).map(id -> id % 100).toArray();
            for (int id = 0; id < ROWS; id++) {
                first.put(row(id, values[id]));
            }
            byte[] roots = withoutPostings(first.flush());
            RecordWriter writer = new RecordWriter(store.writer(), roots, meter);
            List<Long> covered = new ArrayList<>();
            for (int commit = 0; commit < 6; commit++) {
                Records records = new Records(store.writer(), roots);
                covered.add(records.postings().coveredBelow());
                for (String text : List.of("n = 7", "not n != 7")) {
                    Selection selection = new Selection(records, ROWS, ConditionParser.parse(text), meter, () -> {});
                    assertThat(selection.ids().stream().toArray())
                            .isEqualTo(LongStream.range(0, ROWS)
                                    .filter(id -> values[(int) id] == 7)
                                    .toArray());
                }
                for (int id = commit; id < ROWS; id += 999) {
                    values[id] = values[id] == 7 ? 8 : 7;
                    writer.update(row(id, values[id]));
                }
                roots = writer.flush();
            }
            assertThat(covered)
                    .startsWith(0L)
                    .anyMatch(id -> id > 0 && id < ROWS)
                    .endsWith(Postings.ALL);
        }
    }

    private static Row row(long id, long value) {
        return Row.checked(id, "k" + id, Map.of("n", value));
    }

    /** The roots of format 1 are the first six numbers. */
    private static byte[] withoutPostings(byte[] roots) {
        ByteReader in = new ByteReader(roots);
        for (int i = 0; i < 6; i++) {
            in.getVarLong();
        }
        return Arrays.copyOf(roots, in.skip(0));
    }
}
