package io.nigh.engine.join;

import io.nigh.engine.commit.Commit;
import io.nigh.index.Item;
import io.nigh.records.Row;
import io.nigh.search.Admission;
import io.nigh.util.Meter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one commit that take part in a join.
 *
 * @param filter the ids that pass the join's filter, or null if there is none
 */
record Side(Commit<?> commit, @Nullable Admission filter, Agreement agreement, Runnable checkpoint) {
    /** Hands over the members in the order of the index's pages, so that neighbours come together. */
    void forEach(Meter meter, Consumer<Member> action) {
        commit.index().forEachItemPage(page -> {
            checkpoint.run();
            commit.countRead(page, meter);
            for (Item item : commit.index().items(page)) {
                Member member = passes(item.id()) ? member(item.id(), item.object(), meter) : null;
                if (member != null) {
                    action.accept(member);
                }
            }
        });
    }

    /** Returns the object that has so many before it in the order of ids, or null if it takes no part. */
    @Nullable
    Member at(long rank, Meter meter) {
        Row row = commit.records().rowAt(rank, meter);
        return passes(row.id()) ? member(row.id(), commit.object(row, meter), meter) : null;
    }

    boolean passes(long id) {
        return filter == null || filter.test(id);
    }

    private @Nullable Member member(long id, byte[] object, Meter meter) {
        byte[] agreed = agreement.of(id, object, meter);
        return agreed == null ? null : new Member(id, object, agreed);
    }
}
