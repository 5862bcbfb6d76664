package io.nigh.metric.space;

import io.nigh.metric.Fold;
import io.nigh.metric.ObjectType;
import java.util.Collection;

/**
 * The distance 2e ÷ (|a| + |b| + e) between texts that are e edits apart. Yujian and Bo prove it a metric in "A
 * Normalized Levenshtein Distance Metric"; e ÷ max(|a|, |b|) is none.
 */
public final class NormalizedEditSpace extends NamedSpace<String> implements Reducible {
    private final EditSpace edits;

    public NormalizedEditSpace(Collection<Fold> folds) {
        super(
                MetricNames.withParameters(
                        "normalized-levenshtein", Folding.of(folds).parameter()),
                ObjectType.TEXT);
        this.edits = EditSpace.levenshtein(folds);
    }

    @Override
    public String cast(Object object) {
        return expect(String.class, object);
    }

    @Override
    public byte[] encode(String text) {
        return edits.encode(text);
    }

    @Override
    public String decode(byte[] data, int offset, int length) {
        return edits.decode(data, offset, length);
    }

    @Override
    public Probe probe(Target target) {
        Probe counter = edits.probe(target);
        int own = length(target.object());
        return (data, offset, length, limit) -> {
            int total = own + EncodedText.keyLength(data, offset, length);
            // 2e ÷ (total + e) ≤ limit holds only if e ≤ limit × total ÷ (2 − limit). The slack covers the rounding.
            double most = limit < 1 ? Math.floor(limit * total / (2 - limit) + 1e-6) : Double.POSITIVE_INFINITY;
            double count = counter.distance(data, offset, length, most);
            return count > most ? BEYOND : count == 0 ? 0 : 2 * count / (total + count);
        };
    }

    @Override
    public Tolerance tolerance() {
        return new Tolerance(EPSILON, 0);
    }

    @Override
    public Space<?> base() {
        return edits;
    }

    @Override
    public byte[] reduce(byte[] object) {
        return object;
    }

    /** One edit in a word of ten letters. */
    @Override
    public double unit() {
        return 0.1;
    }

    /** Since |b| ≤ |a| + e, the distance is at least e ÷ (|a| + e). One division rounds as the distance's own does. */
    @Override
    public double lift(byte[] query, double bound) {
        double count = Math.floor(Math.min(bound, Integer.MAX_VALUE));
        return count == 0 ? 0 : count / (length(query) + count);
    }

    @Override
    public double lower(byte[] query, double limit) {
        return limit < 0.999 ? Math.floor(limit * length(query) / (1 - limit) + 1e-3) : Double.POSITIVE_INFINITY;
    }

    private static int length(byte[] text) {
        return EncodedText.keyLength(text, 0, text.length);
    }
}
