package io.nigh.sketch;

import io.nigh.metric.space.JaccardSpace;
import io.nigh.metric.space.Target;
import io.nigh.metric.space.WeightedJaccardSpace;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import io.nigh.util.Meter;
import java.util.Arrays;
import java.util.List;

/**
 * A weighted set's row is a signature, in which each member sets one bit, and then its total weight. A member of the
 * query whose bit is clear is not in the set, so the weight of the others bounds what the two share. A summary is the OR
 * of the signatures, and the least and greatest total.
 *
 * @param words the signature's length in longs
 */
record WeightedSetSketch(WeightedJaccardSpace space, int words) implements Sketch {
    private static final int MOST_WORDS = 8;
    private static final int BITS_PER_MEMBER = 6;

    static WeightedSetSketch fit(WeightedJaccardSpace space, List<byte[]> sample) {
        int median = sample.stream()
                .mapToInt(object -> JaccardSpace.hashes(object).length)
                .sorted()
                .toArray()[sample.size() / 2];
        return new WeightedSetSketch(space, Math.clamp(1 + BITS_PER_MEMBER * median / Long.SIZE, 1, MOST_WORDS));
    }

    static WeightedSetSketch load(WeightedJaccardSpace space, ByteReader in) {
        return new WeightedSetSketch(space, in.getByte());
    }

    @Override
    public void save(ByteWriter out) {
        out.putByte(words);
    }

    @Override
    public int[] columns() {
        int[] columns = new int[words + 1];
        Arrays.fill(columns, Long.BYTES);
        columns[words] = Integer.BYTES;
        return columns;
    }

    private int totalAt() {
        return words * Long.BYTES;
    }

    private int bit(int hash) {
        return Integer.remainderUnsigned(hash, words * Long.SIZE);
    }

    @Override
    public byte[] encode(byte[] object, Meter meter) {
        byte[] row = new byte[totalAt() + Integer.BYTES];
        for (int hash : JaccardSpace.hashes(object)) {
            row[bit(hash) / Byte.SIZE] |= (byte) (1 << (bit(hash) % Byte.SIZE));
        }
        Bytes.putInt(row, totalAt(), WeightedJaccardSpace.total(object));
        return row;
    }

    @Override
    public int axes() {
        return 1;
    }

    /** Sets whose totals differ by a small share are at least that share apart. */
    @Override
    public float coordinate(byte[] row, int at, int axis) {
        return (float) StrictMath.log(1.0 + Bytes.getInt(row, at + totalAt()));
    }

    @Override
    public int summaryBytes() {
        return totalAt() + 2 * Integer.BYTES;
    }

    @Override
    public void summarize(List<byte[]> rows, int rowAt, byte[] summary, int at) {
        Arrays.fill(summary, at, at + totalAt(), (byte) 0);
        int least = Integer.MAX_VALUE;
        int most = 0;
        for (byte[] row : rows) {
            for (int i = 0; i < totalAt(); i++) {
                summary[at + i] |= row[rowAt + i];
            }
            least = Math.min(least, Bytes.getInt(row, rowAt + totalAt()));
            most = Math.max(most, Bytes.getInt(row, rowAt + totalAt()));
        }
        Bytes.putInt(summary, at + totalAt(), least);
        Bytes.putInt(summary, at + totalAt() + Integer.BYTES, most);
    }

    @Override
    public SketchProbe probe(Target target, Meter meter) {
        return new Query(target.object());
    }

    private final class Query implements SketchProbe {
        private final int total;
        private final long[] signature = new long[words];
        private final int[] weightOfBit = new int[words * Long.SIZE];

        Query(byte[] query) {
            total = WeightedJaccardSpace.total(query);
            for (int hash : JaccardSpace.hashes(query)) {
                signature[bit(hash) / Long.SIZE] |= 1L << bit(hash);
                weightOfBit[bit(hash)] += space.weight(hash);
            }
        }

        @Override
        public double clusterBound(byte[] summary, int at) {
            int shared = 0;
            for (int word = 0; word < words; word++) {
                shared += weight(word, Bytes.getLong(summary, at + word * Long.BYTES));
            }
            // The nearest set in the range has nothing but what is shared.
            int least = Bytes.getInt(summary, at + totalAt());
            return apart(shared, Math.clamp(shared, least, Bytes.getInt(summary, at + totalAt() + Integer.BYTES)));
        }

        @Override
        public double bound(Block block, int slot, double limit) {
            int shared = 0;
            for (int word = 0; word < words; word++) {
                long at = block.column(word * Long.BYTES) + (long) slot * Long.BYTES;
                shared += weight(word, block.page().get(Bytes.LONG, at));
            }
            return apart(shared, block.page().get(Bytes.INT, block.column(totalAt()) + (long) slot * Integer.BYTES));
        }

        private int weight(int word, long bits) {
            int weight = 0;
            for (long both = bits & signature[word]; both != 0; both &= both - 1) {
                weight += weightOfBit[word * Long.SIZE + Long.numberOfTrailingZeros(both)];
            }
            return weight;
        }

        /** The distance falls as the shared weight rises, and one division rounds as the distance's own does. */
        private double apart(int sharedAtMost, int other) {
            return WeightedJaccardSpace.distance(total, other, Math.min(sharedAtMost, other));
        }
    }
}
