package io.nigh.engine.join;

import io.nigh.engine.commit.Commit;
import io.nigh.records.Row;
import io.nigh.search.Admission;
import io.nigh.search.IdSet;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one commit that take part in a join.
 *
 * @param filter the ids that pass the join's filter, or null if there is none
 */
record Side(Commit<?> commit, @Nullable Admission filter, Agreement agreement, Runnable checkpoint) {
    /** Hands over the members in the order of the index's pages, so that neighbours come together. */
    void forEach(Meter meter, Consumer<Participant> action) {
        commit.index().forEachItemPage(page -> {
            checkpoint.run();
            commit.countRead(page, meter);
            commit.index().forEachItem(page, this::passes, item -> {
                Participant member = member(item.id(), item.object(), meter);
                if (member != null) {
                    action.accept(member);
                }
            });
        });
    }

    /** Returns how many objects pass the filter. */
    long count() {
        IdSet passing = passing();
        return passing == null ? commit.size() : passing.count();
    }

    /** Returns a member from each of so many even stretches, as far as they have one and some bytes allow. */
    List<Participant> sample(int count, long mostBytes, Meter meter) {
        IdSet passing = passing();
        long span = passing == null ? commit.size() : commit.catalog().nextId();
        SplittableRandom random = new SplittableRandom(2);
        List<Participant> sample = new ArrayList<>();
        for (long i = 0, room = mostBytes; i < count && room > 0 && count() > 0; i++) {
            long place = Math.min(span - 1, (long) ((i + random.nextDouble()) * span / count));
            Row row = passing == null
                    ? commit.records().rowAt(place, meter)
                    : commit.row(Math.max(passing.next(0), passing.next(place)), meter);
            Participant member = member(row.id(), commit.object(row, meter), meter);
            if (member != null) {
                sample.add(member);
                room -= member.bytes();
            }
        }
        return sample;
    }

    private @Nullable IdSet passing() {
        return filter == null ? null : filter.allowed();
    }

    boolean passes(long id) {
        return filter == null || filter.test(id);
    }

    private @Nullable Participant member(long id, byte[] object, Meter meter) {
        byte[] agreed = agreement.of(id, object, meter);
        return agreed == null ? null : new Participant(id, object, agreed);
    }
}
