package io.nigh.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * One generation of a folder of shards, as its JSON file holds it.
 *
 * @param parts how to read a built-in metric's objects from rows; empty for a user's own
 * @param attributes the columns that are kept as attributes
 * @param instants those of them that hold timestamps
 * @param scales by which a record's fields enter the distances to pivots
 * @param slots how many shards there may be; one with no object has no file
 */
record Manifest(
        int version,
        long generation,
        String metric,
        List<ColumnMetric.Part> parts,
        String keyColumn,
        List<String> attributes,
        List<String> instants,
        double[] scales,
        int slots,
        List<Cell> cells,
        List<Shard> shards)
        implements Serializable {

    static final int VERSION = 1;

    /** The first release wrote no instants. */
    Manifest {
        instants = Objects.requireNonNullElse(instants, List.of());
    }

    /**
     * The objects nearest to one pivot. The cells lie end to end on a line from 0 to 1, each as long as its share of the
     * objects, and the shards are equal stretches of that line.
     */
    record Cell(byte[] pivot, double start, double length) implements Serializable {}

    /**
     * One database, with the ring around each pivot in which its objects of that cell lie.
     *
     * @param bytes the length of its file, or 0 if the first release wrote it
     */
    record Shard(int slot, String file, long bytes, long count, List<Ring> rings) implements Serializable {}

    record Ring(int cell, double least, double most) implements Serializable {
        Ring join(Ring other) {
            return new Ring(cell, Math.min(least, other.least), Math.max(most, other.most));
        }
    }

    AttributeColumns attributeColumns() {
        return new AttributeColumns(attributes, instants);
    }

    Manifest withCells(List<Cell> measured) {
        return new Manifest(
                version, generation, metric, parts, keyColumn, attributes, instants, scales, slots, measured, shards);
    }

    /** Returns the next generation, in which some slots hold what was just written, or nothing. */
    Manifest next(List<Integer> rewritten, List<Shard> written) {
        Map<Integer, Shard> bySlot = new TreeMap<>();
        shards.forEach(shard -> bySlot.put(shard.slot, shard));
        rewritten.forEach(bySlot::remove);
        for (Shard shard : written) {
            // Putting it in would replace a whole shard by the few rows that strayed.
            if (bySlot.putIfAbsent(shard.slot, shard) != null) {
                throw new IllegalStateException("rows turned up for shard " + shard.slot + ", which was not to change; "
                        + "the table and the metric must give the same values each time they are read");
            }
        }
        return new Manifest(
                version,
                generation + 1,
                metric,
                parts,
                keyColumn,
                attributes,
                instants,
                scales,
                slots,
                cells,
                List.copyOf(bySlot.values()));
    }
}
