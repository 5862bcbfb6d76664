package io.nigh.metric.space;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.metric.Fold;
import io.nigh.metric.ObjectType;
import io.nigh.util.Bytes;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * 1 − w(A ∩ B) ÷ w(A ∪ B) over the q-grams of words, each word padded with a space on both sides. It is a metric for any
 * weights that stay the same. A text is stored as its {@link TokenSet}, the text as it was given, and its total weight.
 */
public final class WeightedJaccardSpace extends NamedSpace<String> implements SetSpace {
    private static final int MAX_Q = 64;

    private final int q;
    private final Folding folding;
    private final GramWeights weights;

    private WeightedJaccardSpace(int q, Folding folding, GramWeights weights) {
        super(
                MetricNames.withParameters("weighted-jaccard", "q=" + q, folding.parameter(), weights.parameter()),
                ObjectType.TEXT);
        this.q = q;
        this.folding = folding;
        this.weights = weights;
    }

    /** Returns the space in which every gram weighs the same. */
    public static WeightedJaccardSpace of(int q, Collection<Fold> folds) {
        if (q < 1 || q > MAX_Q) {
            throw new IllegalArgumentException("weighted-jaccard needs q from 1 to " + MAX_Q + ", found " + q);
        }
        return new WeightedJaccardSpace(q, Folding.of(folds), GramWeights.EQUAL);
    }

    WeightedJaccardSpace withWeights(String spelling) {
        return new WeightedJaccardSpace(q, folding, GramWeights.parse(spelling));
    }

    @Override
    public boolean needsFitting() {
        return weights.parameter().isEmpty();
    }

    @Override
    public WeightedJaccardSpace fittedTo(Iterable<? extends String> sample) {
        if (!needsFitting()) {
            return this;
        }
        GramWeights.Counter counter = new GramWeights.Counter();
        for (String text : sample) {
            counter.add(grams(text).stream().mapToInt(TokenSet::hash).toArray());
        }
        return new WeightedJaccardSpace(q, folding, counter.freeze());
    }

    /** Returns the weight, from 1 to 255, of the gram with a hash. */
    public int weight(int hash) {
        return weights.of(hash);
    }

    @Override
    public Members members(byte[] object) {
        int[] hashes = TokenSet.hashes(object);
        return new Members(hashes, Arrays.stream(hashes).map(weights::of).toArray());
    }

    /** Returns the summed weight of an encoded text's grams. */
    public static int total(byte[] object) {
        return Bytes.getInt(object, object.length - Integer.BYTES);
    }

    /** Returns the distance between sets of two total weights that share so much. */
    public static double distance(long first, long second, long shared) {
        long union = first + second - shared;
        return union == 0 ? 0 : (double) (union - shared) / union;
    }

    @Override
    public String cast(Object object) {
        return expect(String.class, object);
    }

    @Override
    public byte[] encode(String text) {
        Set<String> grams = grams(text);
        int total = 0;
        for (String gram : grams) {
            total += weights.of(TokenSet.hash(gram));
        }
        byte[] given = text.getBytes(UTF_8);
        return withinSizeLimit(TokenSet.write(grams)
                .putRaw(given, 0, given.length)
                .putInt(total)
                .toArray());
    }

    private Set<String> grams(String text) {
        int[] key = (" " + folding.key(text) + " ")
                .codePoints()
                .map(point -> Folding.isSpace(point) ? ' ' : point)
                .toArray();
        Set<String> grams = new HashSet<>();
        for (int start = 0, end = 1; end < key.length; end++) {
            if (key[end] == ' ') {
                int width = Math.min(q, end - start + 1);
                for (int at = start; end > start + 1 && at + width <= end + 1; at++) {
                    grams.add(new String(key, at, width));
                }
                start = end;
            }
        }
        return grams;
    }

    @Override
    public String decode(byte[] data, int offset, int length) {
        int start = TokenSet.read(data, offset, _ -> {});
        return new String(data, start, offset + length - Integer.BYTES - start, UTF_8);
    }

    @Override
    public Probe probe(Target target) {
        byte[] query = target.object();
        int[] own = Arrays.stream(TokenSet.hashes(query)).map(weights::of).toArray();
        int total = total(query);
        return (data, offset, length, limit) -> {
            int other = Bytes.getInt(data, offset + length - Integer.BYTES);
            // With s shared the distance is (t − 2s) ÷ (t − s), t being both totals. The slack covers the rounding.
            int needed = limit < 1 ? (int) Math.ceil(((double) total + other) * (1 - limit) / (2 - limit) - 1e-3) : 0;
            int shared = other < needed ? -1 : TokenSet.sharedWeight(query, own, total - needed, data, offset);
            return shared < 0 ? BEYOND : distance(total, other, shared);
        };
    }

    @Override
    public Tolerance tolerance() {
        return new Tolerance(EPSILON, 0);
    }
}
