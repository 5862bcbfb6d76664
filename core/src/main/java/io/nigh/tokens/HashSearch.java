package io.nigh.tokens;

import static io.nigh.tokens.HashParts.PART_BITS;
import static io.nigh.tokens.HashParts.PART_VALUES;

import io.nigh.postings.Segment;
import io.nigh.postings.Slices;
import io.nigh.postings.Token;
import io.nigh.search.Collector;
import io.nigh.search.Search;
import io.nigh.util.Bytes;
import io.nigh.util.Simd;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Multi-index hashing (Norouzi, Punjani and Fleet, "Fast Search in Hamming Space with Multi-Index Hashing"), on two
 * levels. It widens the radius a bit at a time, so that radius and k-NN searches are one routine.
 *
 * <p>If n numbers add up to at most r, then for some i from 0 on, number i is at most (r − i) ÷ n: else they would add up
 * to r + 1 or more. So with W words, an object at distance r has a word w that differs in d bits with d × W + w ≤ r,
 * which is the object's <em>level</em>. And with P parts, that word has a part p that differs in f bits with f × P + p ≤
 * d, which is the <em>step</em> that finds it: the lists of all values f bits from the query's part p. The payload gives
 * d, so only the objects of a level within the radius are fetched.
 */
final class HashSearch {
    private static final int LISTS_AT_ONCE = 160;

    /** Even where look-ups are forced, they end with so many bits flipped in a part. */
    private static final int FORCED_FLIPS = 2;

    /** A scan takes the values of a part in so many ranges, between which a budget can stop it. */
    private static final int SCAN_RANGES = 16;

    private record Candidate(int level, long id) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return level != other.level ? Integer.compare(level, other.level) : Long.compare(id, other.id);
        }
    }

    private final List<Segment> segments;
    private final Verifier verifier;
    private final Search search;
    private final long[] words;
    private final int parts;
    private final HashCosts costs;
    private final long objects;
    private final double sweepCost;
    private final boolean mayShrink;

    /** It gives up after this step, so it need not keep the objects of later ones. */
    private final int lastStep;

    /** The hash, if a payload is all of it, so that nothing need be fetched; else empty. */
    private final byte[] whole;

    private final Slices slices = new Slices();
    private final long[] tokens = new long[LISTS_AT_ONCE];
    private final PriorityQueue<Candidate> waiting = new PriorityQueue<>();

    /** For each segment and word: what its look-ups have cost, or NaN once it has been scanned. */
    private final double[] spentOn;

    private double spent;

    HashSearch(List<Segment> segments, Verifier verifier) {
        byte[] query = verifier.search.target().object();
        this.segments = segments;
        this.verifier = verifier;
        this.search = verifier.search;
        this.words = HashParts.words(query);
        this.parts = HashParts.parts(query);
        this.costs = new HashCosts(words.length, parts, query.length);
        long count = 0;
        for (Segment segment : segments) {
            count += segment.objects();
        }
        this.objects = count;
        this.sweepCost = verifier.plan == TokenPlan.CHEAPEST ? costs.sweep(objects) : Double.POSITIVE_INFINITY;
        this.lastStep =
                verifier.plan == TokenPlan.CHEAPEST && query.length > Long.BYTES ? HashCosts.LAST_STEP : Long.SIZE;
        this.mayShrink = search.k() != Collector.ALL;
        this.whole = new byte[query.length <= Long.BYTES ? Long.BYTES : 0];
        this.spentOn = new double[segments.size() * words.length];
    }

    /** Returns false if it has left the rest to a sweep. */
    boolean run() {
        // No object's level is higher: its first word differs in 64 bits at most.
        int lastLevel = Long.SIZE * words.length;
        for (int level = 0; level <= Math.min(lastLevel, search.limit()); level++) {
            double toFinish = costToFinish(level, search.limit());
            double next = costToFinish(level, level);
            if (level / words.length > lastStep || !HashCosts.isWorthIt(spent, next, toFinish, sweepCost, mayShrink)) {
                return false;
            }
            boolean isWhole = true;
            for (int segment = 0; segment < segments.size() && isWhole; segment++) {
                isWhole = step(segment, level % words.length, level / words.length, toFinish <= sweepCost);
            }
            if (!isWhole || !verifyUpTo(level)) {
                return stop(level);
            }
        }
        return true;
    }

    /** Ends a search that has run out of its budget, or has met so many objects that a sweep is cheaper. */
    private boolean stop(int level) {
        if (!verifier.isSpent()) {
            return false;
        }
        for (int left = mayShrink ? search.k() : 0; left > 0 && !waiting.isEmpty(); left--) {
            Candidate best = waiting.remove();
            verifier.verify(best.id, best.level);
        }
        verifier.stopAt(level);
        return true;
    }

    private boolean mayGoOn() {
        return !verifier.isSpent() && spent + Verifier.FETCH_COST / 16 * waiting.size() <= 2 * sweepCost;
    }

    private double costToFinish(int level, double radius) {
        double cost = 0;
        for (int word = 0; word < words.length; word++) {
            int first = costs.lastStep(word, level - 1) + 1;
            int last = costs.lastStep(word, radius);
            for (int segment = 0; segment < segments.size() && first <= last; segment++) {
                long count = segments.get(segment).objects();
                if (!Double.isNaN(spentOn[segment * words.length + word])) {
                    cost += Math.min(costs.lookUps(first, last, count), costs.scan(count));
                }
            }
            cost += costs.fetches(first, last, objects);
        }
        return cost;
    }

    /** Finds the objects of one step in a segment, or by a scan those of all steps. Returns false if it must stop. */
    private boolean step(int index, int word, int step, boolean beatsSweep) {
        Segment segment = segments.get(index);
        int slot = index * words.length + word;
        if (Double.isNaN(spentOn[slot]) || step / parts > PART_BITS) {
            return true;
        }
        double next = costs.lookUps(step, step, segment.objects());
        double toFinish = costs.lookUps(step, costs.lastStep(word, search.limit()), segment.objects());
        double scan = costs.scan(segment.objects());
        // While the search may yet end in a sweep, it pays for no step ahead of time.
        boolean isCheaper =
                beatsSweep ? HashCosts.isWorthIt(spentOn[slot], next, toFinish, scan, mayShrink) : next <= scan;
        boolean looksUp = verifier.plan == TokenPlan.CHEAPEST
                ? isCheaper
                : verifier.plan == TokenPlan.FEW_LISTS && step / parts <= FORCED_FLIPS;
        double before = spent;
        boolean done = looksUp ? lookUp(segment, word, step) : scan(segment, word, step);
        spentOn[slot] += looksUp ? spent - before : Double.NaN;
        return done;
    }

    private boolean lookUp(Segment segment, int word, int step) {
        int part = step % parts;
        long own = HashParts.token(word, part, HashParts.part(words[word], part));
        for (int flips = (1 << (step / parts)) - 1; flips < PART_VALUES; ) {
            int count = 0;
            for (; count < LISTS_AT_ONCE && flips < PART_VALUES; flips = nextWithAsManyBits(flips)) {
                tokens[count++] = own ^ flips;
            }
            if (verifier.isSpent()) {
                return false;
            }
            slices.ofLists(segment, tokens, count);
            spent += count * HashCosts.LOOK_UP + slices.length() * costs.payload();
            if (!read(segment, word, step)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the next higher number with as many bits set (Gosper's hack), or for 0 one beyond any part. */
    private static int nextWithAsManyBits(int bits) {
        int carried = bits + Integer.lowestOneBit(bits);
        return bits == 0 ? PART_VALUES : carried | (bits ^ carried) >>> (2 + Integer.numberOfTrailingZeros(bits));
    }

    /** The lists of a word's first part hold that word of every object, end to end. */
    private boolean scan(Segment segment, int word, int step) {
        int values = segment.objects() > PART_VALUES ? PART_VALUES / SCAN_RANGES : PART_VALUES;
        for (int value = 0; value < PART_VALUES; value += values) {
            slices.ofRange(
                    segment,
                    Token.of(HashParts.token(word, 0, value)),
                    Token.of(HashParts.token(word, 0, value + values)));
            if (!read(segment, word, step)) {
                return false;
            }
        }
        spent += costs.scan(segment.objects());
        return true;
    }

    private boolean read(Segment segment, int word, int step) {
        long own = words[word];
        int most = mostDiffering(word);
        long pages = 0;
        long length = 0;
        long pagesLeft = search.pagesLeft();
        int slice = 0;
        for (boolean goOn = mayGoOn(); slice < slices.size() && pages < pagesLeft && goOn; slice++) {
            int to = slices.to(slice);
            for (int at = next(slice, slices.from(slice), own, most); at < to; at = next(slice, at + 1, own, most)) {
                take(segment, slices.id(slice, at), slices.payload(slice, at), word, step);
                most = mostDiffering(word);
                goOn = mayGoOn();
                if (!goOn) {
                    return false;
                }
            }
            length += to - slices.from(slice);
            pages += verifier.pages((long) (to - slices.from(slice)) * Long.BYTES);
        }
        verifier.count(pages, length);
        return slice == slices.size();
    }

    private int mostDiffering(int word) {
        return Math.min(lastStep, costs.lastStep(word, search.limit()));
    }

    /** Returns the next index whose payload differs from a word in at most so many bits, or one past the slice. */
    private int next(int slice, int from, long word, int most) {
        int to = slices.to(slice);
        int at = from;
        if (Simd.ENABLED && slices.longsAt(slice) >= 0) {
            at = SimdTokens.skipFar(slices.page(slice), slices.longsAt(slice), from, to, word, most);
        }
        while (at < to && Long.bitCount(slices.payload(slice, at) ^ word) > most) {
            at++;
        }
        return at;
    }

    private void take(Segment segment, long id, long payload, int word, int step) {
        long differing = payload ^ words[word];
        int level = Long.bitCount(differing) * words.length + word;
        spent += HashCosts.CANDIDATE;
        if (id == Slices.NO_ID || firstStep(differing) < step || !search.couldMatch(level, id) || segment.isDead(id)) {
            return;
        }
        if (whole.length == 0) {
            waiting.add(new Candidate(level, id));
        } else {
            Bytes.putLong(whole, 0, payload);
            search.consider(id, whole, 0, costs.bytes());
        }
    }

    /** Returns the first step that finds a word with these differences. Later ones pass over it. */
    private int firstStep(long differing) {
        int first = Integer.MAX_VALUE;
        for (int part = 0; part < parts; part++) {
            first = Math.min(first, Integer.bitCount(HashParts.part(differing, part)) * parts + part);
        }
        return first;
    }

    /** Fetches the objects of the levels so far. The others wait, since the radius may shrink below their level. */
    private boolean verifyUpTo(int level) {
        while (!waiting.isEmpty() && waiting.element().level <= level) {
            if (!mayGoOn()) {
                return false;
            }
            long before = search.meter().distances;
            Candidate next = waiting.remove();
            verifier.verify(next.id, next.level);
            spent += (search.meter().distances - before) * Verifier.FETCH_COST;
        }
        return true;
    }
}
