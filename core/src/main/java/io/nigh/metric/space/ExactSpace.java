package io.nigh.metric.space;

import io.nigh.metric.Fold;
import io.nigh.metric.ObjectType;
import java.util.Arrays;
import java.util.Collection;

/** 0 between texts with the same key, and 1 between any others. Texts are stored as under an edit distance. */
public final class ExactSpace extends NamedSpace<String> implements Reducible {
    private static final NumberSpace HASHES = new NumberSpace();

    private final EditSpace texts;

    public ExactSpace(Collection<Fold> folds) {
        super(MetricNames.withParameters("exact", Folding.of(folds).parameter()), ObjectType.TEXT);
        this.texts = EditSpace.levenshtein(folds);
    }

    @Override
    public String cast(Object object) {
        return expect(String.class, object);
    }

    @Override
    public byte[] encode(String text) {
        return texts.encode(text);
    }

    @Override
    public String decode(byte[] data, int offset, int length) {
        return texts.decode(data, offset, length);
    }

    @Override
    public Probe probe(Target target) {
        byte[] key = key(target.object());
        return (data, offset, length, _) -> {
            int start = EncodedText.keyStart(data, offset, length);
            return Arrays.equals(key, 0, key.length, data, start, start + keyBytes(data, offset, length)) ? 0 : 1;
        };
    }

    @Override
    public boolean isIntegral() {
        return true;
    }

    @Override
    public Tolerance tolerance() {
        return Tolerance.EXACT;
    }

    @Override
    public Space<?> base() {
        return HASHES;
    }

    /** Part of the file format: a hash of the key, as a number from 0 to 1. Texts whose hashes differ are 1 apart. */
    @Override
    public byte[] reduce(byte[] object) {
        long hash = 0;
        for (byte next : key(object)) {
            hash = (hash + (next & 0xFF) + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return HASHES.encode((double) (hash >>> 11) * 0x1p-53);
    }

    @Override
    public double lift(byte[] query, double bound) {
        return bound > 0 ? 1 : 0;
    }

    @Override
    public double lower(byte[] query, double limit) {
        return limit < 1 ? 0 : Double.POSITIVE_INFINITY;
    }

    private static byte[] key(byte[] text) {
        int start = EncodedText.keyStart(text, 0, text.length);
        return Arrays.copyOfRange(text, start, start + keyBytes(text, 0, text.length));
    }

    private static int keyBytes(byte[] data, int offset, int length) {
        return EncodedText.isPlain(data, offset, length) ? length : EncodedText.keyBytes(data, offset);
    }
}
