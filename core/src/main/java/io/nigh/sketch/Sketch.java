package io.nigh.sketch;

import io.nigh.metric.space.Target;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reduces each object to a <em>row</em> of a few bytes from which a lower bound on its distance follows, and a set of
 * rows to a <em>summary</em> that bounds them all. It is fitted to a sample, immutable, and valid for any later object
 * however unlike the sample: it only gets looser.
 *
 * <p>Rows are stored column by column, as {@link Block} describes.
 */
public interface Sketch {
    /** Returns the width in bytes of each column. A row is the columns' cells, one after another. */
    int[] columns();

    /** Returns an object's row, and counts the distances that it took. */
    byte[] encode(byte[] object, Meter meter);

    /** Returns the rows of some objects, for sketches that can share work between them. */
    default List<byte[]> encodeAll(List<byte[]> objects, Meter meter) {
        return objects.stream().map(object -> encode(object, meter)).toList();
    }

    /** Returns how many coordinates {@link #coordinate} offers: at least one. */
    int axes();

    /**
     * Returns a finite coordinate of the row that starts at an offset. Clusters are cut across the axis along which
     * their rows vary most, so axes should be in units of distance, and cutting one should tighten summaries.
     */
    float coordinate(byte[] row, int at, int axis);

    /** Returns true if the row shows an object unlike the sample. Many such objects bring on a new fit. */
    default boolean isStrained(byte[] row, int at) {
        return false;
    }

    /** Returns the length of every summary. */
    int summaryBytes();

    /** Writes the summary of one or more rows, each of which starts at {@code rowAt} in its array. */
    void summarize(List<byte[]> rows, int rowAt, byte[] summary, int at);

    /** Prepares to bound distances from a query, and counts the distances that it took. */
    SketchProbe probe(Target target, Meter meter);

    /** Returns the probes of some queries, for sketches that can share work between them. */
    default List<SketchProbe> probeAll(List<Target> targets, List<Meter> meters) {
        return IntStream.range(0, targets.size())
                .mapToObj(i -> probe(targets.get(i), meters.get(i)))
                .toList();
    }

    /** Does once what several probes would each do to a block. Each of them must filter that block next, in turn. */
    default void share(Block block, List<SketchProbe> probes) {}

    /** Writes what was fitted, for {@code Sketches.load} to read. */
    void save(ByteWriter out);
}
