package io.nigh.engine.join;

import io.nigh.metric.space.RecordSpace;
import io.nigh.search.IdSet;
import io.nigh.util.ByteWriter;
import io.nigh.util.Checkpoint;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Remembers the latest left objects of a self-join, so that grouping searches once for all the copies of one, and not
 * once for each. An object that is forgotten between two of its copies has few copies, so searching again costs little.
 *
 * <p>A copy has the same partners as the original, so linking the two leaves the groups as they are. Under a limit k
 * that holds for a later copy alone: if that is among the k nearest, so is the original, which wins their tie.
 */
final class Copies {
    private static final long MOST_BYTES = 8 << 20;
    private static final int BYTES_PER_ENTRY = 150;

    private final Sides sides;
    private final Map<ByteBuffer, Long> originals = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    Copies(Sides sides) {
        this.sides = sides;
    }

    /** Returns an object that has been searched for, and pairs with this copy of it; or else {@link IdSet#END}. */
    long originalOf(Participant member) {
        ByteBuffer content = content(member);
        Long original = originals.get(content);
        if (original != null && (sides.isSymmetric() || original < member.id()) && pairsWithItsCopies(member)) {
            return original;
        }
        if (originals.put(content, member.id()) == null) {
            bytes += BYTES_PER_ENTRY + content.capacity();
        }
        for (Iterator<ByteBuffer> oldest = originals.keySet().iterator();
                bytes > MOST_BYTES && originals.size() > 1;
                oldest.remove()) {
            bytes -= BYTES_PER_ENTRY + oldest.next().capacity();
        }
        return IdSet.END;
    }

    /** Where a value is missing, an object is some way from itself. */
    private boolean pairsWithItsCopies(Participant member) {
        sides.meter.distances++;
        double distance = Checkpoint.computing(
                sides.checkpoint,
                () -> sides.right.space().probe(sides.target(member)).distance(member.object()));
        return distance <= sides.criteria.radiusOrInfinity();
    }

    /** Returns all that decides an object's partners. A field of weight 0 is no part of that. */
    private ByteBuffer content(Participant member) {
        ByteWriter out = new ByteWriter().putBytes(member.agreed());
        List<byte[]> values = sides.right.space() instanceof RecordSpace record
                ? record.split(member.object())
                : List.of(member.object());
        for (int field = 0; field < values.size(); field++) {
            if (sides.weights[field] > 0) {
                out.putBytes(values.get(field));
            }
        }
        return ByteBuffer.wrap(out.toArray());
    }
}
