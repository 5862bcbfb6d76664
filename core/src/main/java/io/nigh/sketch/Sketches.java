package io.nigh.sketch;

import io.nigh.metric.space.BitSpace;
import io.nigh.metric.space.CappedSpace;
import io.nigh.metric.space.EditSpace;
import io.nigh.metric.space.JaccardSpace;
import io.nigh.metric.space.NumberSpace;
import io.nigh.metric.space.PlaceSpace;
import io.nigh.metric.space.RecordSpace;
import io.nigh.metric.space.Reducible;
import io.nigh.metric.space.Space;
import io.nigh.metric.space.VectorSpace;
import io.nigh.metric.space.WeightedJaccardSpace;
import io.nigh.sketch.vector.VectorSketch;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.util.List;

/** Chooses the sketch for a space, and stores it as a tag followed by the sketch's own bytes. */
public final class Sketches {
    private static final int PIVOTS = 1;
    private static final int VECTORS = 2;
    private static final int EMBEDDED = 3;
    private static final int WORDS = 4;
    private static final int PARITY = 5;
    private static final int PLACES = 6;
    private static final int NUMBERS = 7;
    private static final int RECORDS = 8;
    private static final int REDUCED = 16;
    private static final int CAPPED = 17;
    private static final int WEIGHTED_SETS = 18;
    private static final int DOT = 19;

    private Sketches() {}

    /**
     * Fits a sketch, and counts the distances that it took.
     *
     * @param sample one or more encoded objects, in no particular order
     * @param count how many objects the sample stands for
     */
    public static Sketch fit(Space<?> space, List<byte[]> sample, long count, Meter meter) {
        return switch (space) {
            case VectorSpace vectors ->
                switch (vectors.norm()) {
                    case JENSEN_SHANNON, QUADRATIC_FORM -> EmbeddedSketch.fit(vectors, sample, count, meter);
                    case DOT -> DotSketch.fit(sample, count, meter);
                    default -> VectorSketch.fit(vectors, sample, count);
                };
            case EditSpace edits when WordSketch.suits(sample) -> WordSketch.fit(edits, sample);
            case EditSpace _, BitSpace _, JaccardSpace<?> _ -> ParitySketch.fit(space, sample);
            case PlaceSpace places -> new PlaceSketch(places);
            case NumberSpace _ -> NumberSketch.fit(sample);
            case RecordSpace records -> RecordSketch.fit(records, sample, count, meter);
            case Reducible reducible -> ReducedSketch.fit(reducible, sample, count, meter);
            case CappedSpace<?> capped -> CappedSketch.fit(capped, sample, count, meter);
            case WeightedJaccardSpace sets -> WeightedSetSketch.fit(sets, sample);
            default -> PivotSketch.fit(space, sample, count, meter);
        };
    }

    public static void save(Sketch sketch, ByteWriter out) {
        out.putByte(
                switch (sketch) {
                    case PivotSketch _ -> PIVOTS;
                    case EmbeddedSketch _ -> EMBEDDED;
                    case WordSketch _ -> WORDS;
                    case ParitySketch _ -> PARITY;
                    case PlaceSketch _ -> PLACES;
                    case NumberSketch _ -> NUMBERS;
                    case RecordSketch _ -> RECORDS;
                    case ReducedSketch _ -> REDUCED;
                    case CappedSketch _ -> CAPPED;
                    case WeightedSetSketch _ -> WEIGHTED_SETS;
                    case DotSketch _ -> DOT;
                    default -> VECTORS;
                });
        sketch.save(out);
    }

    /** Reads what {@link #save} wrote for the same space. */
    public static Sketch load(Space<?> space, ByteReader in) {
        int tag = in.getByte();
        return switch (tag) {
            case PIVOTS -> PivotSketch.load(space, in);
            case VECTORS -> VectorSketch.load((VectorSpace) space, in);
            case EMBEDDED -> EmbeddedSketch.load((VectorSpace) space, in);
            case WORDS -> WordSketch.load((EditSpace) space, in);
            case PARITY -> ParitySketch.load(space, in);
            case PLACES -> new PlaceSketch((PlaceSpace) space);
            case NUMBERS -> NumberSketch.load(in);
            case RECORDS -> RecordSketch.load((RecordSpace) space, in);
            case REDUCED -> ReducedSketch.load((Reducible) space, in);
            case CAPPED -> CappedSketch.load((CappedSpace<?>) space, in);
            case WEIGHTED_SETS -> WeightedSetSketch.load((WeightedJaccardSpace) space, in);
            case DOT -> DotSketch.load(in);
            default -> throw new IllegalStateException("no sketch has the tag " + tag);
        };
    }
}
