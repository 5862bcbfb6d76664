package io.nigh.sketch;

import io.nigh.metric.space.BitSpace;
import io.nigh.metric.space.EditSpace;
import io.nigh.metric.space.Space;
import io.nigh.metric.space.Target;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import io.nigh.util.Meter;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds distances between bits, sets and long texts. The {@link Features} of an object fall into parts, and a row is
 * their number followed by one bit for each part: whether it holds an odd number. Where two rows differ in a bit, the
 * objects differ in a feature. A summary is the range of the sizes, and the AND and the OR of the bits.
 */
final class ParitySketch implements Sketch {
    private static final int MOST_WORDS = 16;
    private static final int LONGEST_GRAM = 5;
    private static final int TRIAL_PAIRS = 32;

    /** Clusters are cut across the size and no more than this many bits, which keeps a cut cheap to choose. */
    private static final int MOST_BIT_AXES = 256;

    private final Features features;
    private final int words;
    private final int q;

    private ParitySketch(Space<?> space, int words, int q) {
        this.features = Features.of(space, q);
        this.words = words;
        this.q = q;
    }

    static ParitySketch fit(Space<?> space, List<byte[]> sample) {
        if (space instanceof BitSpace) {
            return new ParitySketch(
                    space, Math.min(MOST_WORDS, Math.ceilDiv(sample.getFirst().length, Integer.BYTES)), 1);
        }
        // With about eight parts to a feature, few of the features in which two objects differ cancel out.
        Features features = Features.of(space, 1);
        double size = sample.stream()
                .mapToInt(object -> features.fold(object, new int[1]))
                .average()
                .orElseThrow();
        int words = Math.clamp(Math.round(8 * size / Integer.SIZE), 2, MOST_WORDS);
        ParitySketch best = new ParitySketch(space, words, 1);
        for (int q = 2; q <= LONGEST_GRAM && space instanceof EditSpace; q++) {
            ParitySketch other = new ParitySketch(space, words, q);
            best = other.strength(sample) > best.strength(sample) ? other : best;
        }
        return best;
    }

    static ParitySketch load(Space<?> space, ByteReader in) {
        return new ParitySketch(space, in.getByte(), in.getByte());
    }

    @Override
    public void save(ByteWriter out) {
        out.putByte(words).putByte(q);
    }

    @Override
    public int[] columns() {
        int[] columns = new int[1 + words];
        Arrays.fill(columns, Integer.BYTES);
        return columns;
    }

    @Override
    public byte[] encode(byte[] object, Meter meter) {
        int[] signature = new int[words];
        ByteWriter row = new ByteWriter().putInt(features.fold(object, signature));
        Arrays.stream(signature).forEach(row::putInt);
        return row.toArray();
    }

    @Override
    public int axes() {
        return 1 + Math.min(MOST_BIT_AXES, words * Integer.SIZE);
    }

    @Override
    public float coordinate(byte[] row, int at, int axis) {
        int bit = axis - 1;
        // A cut by size costs a cluster's rows one feature of their bound at best, however widely the sizes vary.
        return axis == 0
                ? Bytes.getInt(row, at) / 4f
                : (row[at + Integer.BYTES + bit / Byte.SIZE] >> (bit % Byte.SIZE)) & 1;
    }

    @Override
    public int summaryBytes() {
        return 2 * (1 + words) * Integer.BYTES;
    }

    /** Writes a pair for each column: the least and the greatest size, then each word's AND and OR. */
    @Override
    public void summarize(List<byte[]> rows, int rowAt, byte[] summary, int at) {
        for (int column = 0; column <= words; column++) {
            int low = Bytes.getInt(rows.getFirst(), rowAt + column * Integer.BYTES);
            int high = low;
            for (byte[] row : rows) {
                int cell = Bytes.getInt(row, rowAt + column * Integer.BYTES);
                low = column == 0 ? Math.min(low, cell) : low & cell;
                high = column == 0 ? Math.max(high, cell) : high | cell;
            }
            Bytes.putInt(summary, at + column * Long.BYTES, low);
            Bytes.putInt(summary, at + column * Long.BYTES + Integer.BYTES, high);
        }
    }

    @Override
    public SketchProbe probe(Target target, Meter meter) {
        return new Query(target.object());
    }

    /** Sums the bounds that the bits alone give between some pairs of the sample. */
    private double strength(List<byte[]> sample) {
        double sum = 0;
        for (int i = 0; i + 1 < Math.min(sample.size(), 2 * TRIAL_PAIRS); i += 2) {
            int[] differing = new int[words];
            features.fold(sample.get(i), differing);
            features.fold(sample.get(i + 1), differing);
            sum += features.bound(
                    Arrays.stream(differing).map(Integer::bitCount).sum(), 0, 0, 0);
        }
        return sum;
    }

    private final class Query implements SketchProbe {
        private final int[] signature = new int[words];
        private final int size;
        private int[] differing = new int[0];
        private int[] slots = new int[0];

        Query(byte[] object) {
            size = features.fold(object, signature);
        }

        @Override
        public double clusterBound(byte[] summary, int at) {
            int count = 0;
            for (int word = 0; word < words; word++) {
                long pair = Bytes.getLong(summary, at + (1 + word) * Long.BYTES);
                count += Integer.bitCount(((int) pair & ~signature[word]) | (signature[word] & ~(int) (pair >>> 32)));
            }
            return features.bound(count, size, Bytes.getInt(summary, at), Bytes.getInt(summary, at + Integer.BYTES));
        }

        @Override
        public double bound(Block block, int slot, double limit) {
            return bound(block, slot, countDiffering(block, slot));
        }

        @Override
        public void filter(Block block, double limit, Candidates survivors) {
            int stride = Block.stride(block.count());
            if (differing.length < stride) {
                differing = new int[2 * stride];
                slots = new int[2 * stride];
            }
            BitCounts.differing(block.from(Integer.BYTES), signature, differing, slots);
            int near = BitCounts.listUpTo((int) features.mostDiffering(limit, size), differing, block.count(), slots);
            for (int i = 0; i < near; i++) {
                double bound = bound(block, slots[i], differing[slots[i]]);
                if (bound <= limit) {
                    survivors.add(slots[i], bound);
                }
            }
        }

        private double bound(Block block, int slot, int count) {
            int otherSize = cell(block, 0, slot);
            return features.bound(count, size, otherSize, otherSize);
        }

        private int countDiffering(Block block, int slot) {
            int count = 0;
            for (int word = 0; word < words; word++) {
                count += Integer.bitCount(signature[word] ^ cell(block, 1 + word, slot));
            }
            return count;
        }

        private static int cell(Block block, int column, int slot) {
            return block.page().get(Bytes.INT, block.column(column * Integer.BYTES) + (long) slot * Integer.BYTES);
        }
    }
}
