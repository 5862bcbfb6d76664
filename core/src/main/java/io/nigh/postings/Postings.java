package io.nigh.postings;

import io.nigh.storage.Pages;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The postings of one commit. Opening reads nothing, and any number of threads may share it.
 *
 * <p>A range of tokens runs from one up to, and without, another. A read tells {@code touched} how many bytes it takes
 * from each leaf, which is the place to count pages and to stop it by an exception.
 */
public final class Postings {
    /** What {@link #coveredBelow} is once every object is covered, later ones too. */
    public static final long ALL = Long.MAX_VALUE;

    private final Pages pages;
    private final Root root;
    private volatile @Nullable List<Segment> segments;

    /** Opens the postings whose root {@link PostingsWriter#flush} returned. An empty root covers no id. */
    public Postings(Pages pages, byte[] root) {
        this.pages = pages;
        this.root = Root.decode(root);
    }

    /** Returns the root for a database that has no objects yet. */
    public static byte[] emptyRoot() {
        return new Root(ALL, List.of(), List.of()).encode();
    }

    /** Returns the id from which on objects are in no list, or {@link #ALL}. */
    public long coveredBelow() {
        return root.coveredBelow();
    }

    /** Returns the segments, largest first. */
    public List<Segment> segments() {
        List<Segment> known = segments;
        if (known == null) {
            known = root.readable().stream()
                    .sorted(Comparator.comparingLong(SegmentInfo::objects).reversed())
                    .map(this::open)
                    .toList();
            segments = known;
        }
        return known;
    }

    /** Returns how many ids a range of tokens lists, dead ones too, without reading them. */
    public long count(Token from, Token to) {
        long count = 0;
        for (Segment segment : segments()) {
            count += Math.max(0, segment.rank(segment.place(to)) - segment.rank(segment.place(from)));
        }
        return count;
    }

    /** Hands over the live ids of a range of tokens, in no order, and each once for every token that it has there. */
    public void forEach(Token from, Token to, LongConsumer ids, LongConsumer touched) {
        read(from, to, null, touched, new IdSink() {
            @Override
            public void id(long id) {
                ids.accept(id);
            }

            @Override
            public void word(long firstId, long bits) {
                for (long rest = bits; rest != 0; rest &= rest - 1) {
                    ids.accept(firstId + Long.numberOfTrailingZeros(rest));
                }
            }
        });
    }

    /** Hears of live ids, in no order. */
    public interface IdSink {
        void id(long id);

        /** Hears of up to 64 at once, by their bits. The first id is a multiple of 64. */
        void word(long firstId, long bits);
    }

    /** Chooses tokens by their text, which stands at the start of an array. */
    public interface TextTest {
        boolean accepts(byte[] text, int length);
    }

    /** Reads the lists of a range of tokens, or of those in it that pass a test. */
    public void read(Token from, Token to, @Nullable TextTest test, LongConsumer touched, IdSink sink) {
        for (Segment segment : segments()) {
            segment.read(from, to, test, sink, touched);
        }
    }

    /** Names each page that the postings own, once. */
    public void forEachPage(LongConsumer action) {
        segments().forEach(segment -> segment.forEachPage(0, action));
        root.merges().forEach(merge -> open(merge.output()).forEachPage(0, action));
    }

    /** Verifies that the lists are in order, and hold the tokens of the covered objects and no more. Describes faults. */
    public void check(TokenSource source, Consumer<String> problems) {
        PostingsCheck check = new PostingsCheck(problems);
        check.compare(segments(), source, coveredBelow());
        for (Root.Merging merge : root.merges()) {
            check.compare(merge.inputs().stream().map(this::open).toList(), open(merge.output()), merge.position());
        }
    }

    private Segment open(SegmentInfo info) {
        return new Segment(pages, info, LeafList.read(pages, info));
    }
}
