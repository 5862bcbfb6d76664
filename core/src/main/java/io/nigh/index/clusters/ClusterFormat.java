package io.nigh.index.clusters;

import io.nigh.index.Item;
import io.nigh.util.ByteWriter;
import io.nigh.util.MappedReader;
import io.nigh.util.Rounding;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/**
 * How clusters are laid out in pages, and how much a page holds. {@link ClusterPage} reads them.
 *
 * <p>Layout: cr(C) as a float; 1 + the length that all its objects share, or 0; then the members, the centre first. Each
 * has its id, its distance to the centre, its length unless that is shared, and its bytes. A whole-number distance is
 * stored exactly, mostly in one byte. Any other takes two, which place it within 1 part in 256.
 */
record ClusterFormat(int pageSize, boolean integral) {
    /** A cluster is not split while it has this few objects. If they are large it spans a run of pages (footnote 7). */
    static final int ALWAYS_FITTING = 8;

    static final int NO_SHARED_LENGTH = -1;

    /** The bits of a float that a stored distance drops. What stays is the exponent and 8 bits of the mantissa. */
    private static final int DROPPED_BITS = 15;

    /** Returns the two bytes for a distance: 0 for exactly 0, else the number of its step. */
    static int step(double distance) {
        return distance == 0 ? 0 : (Float.floatToRawIntBits(Rounding.down(distance)) >>> DROPPED_BITS) + 1;
    }

    static double leastOfStep(int step) {
        return step == 0 ? 0 : Float.intBitsToFloat((step - 1) << DROPPED_BITS);
    }

    static double mostOfStep(int step) {
        float next = Float.intBitsToFloat(step << DROPPED_BITS);
        return step == 0 ? 0 : Float.isFinite(next) ? Math.nextDown((double) next) : Double.POSITIVE_INFINITY;
    }

    boolean overflows(int bytes, int members) {
        return bytes > pageSize && members > ALWAYS_FITTING;
    }

    boolean overflows(Cluster cluster) {
        return overflows(bytes(cluster.members()), cluster.members().size());
    }

    /** Returns how many of some members, counting from the first, make a cluster that does not overflow. */
    int fitting(List<Member> members) {
        int fits = Math.min(ALWAYS_FITTING, members.size());
        int tooMany = members.size() + 1;
        while (tooMany - fits > 1) {
            int middle = (fits + tooMany) >>> 1;
            if (overflows(bytes(members.subList(0, middle)), middle)) {
                tooMany = middle;
            } else {
                fits = middle;
            }
        }
        return fits;
    }

    int bytes(List<Member> members) {
        int shared = sharedLength(members);
        int bytes = Float.BYTES + ByteWriter.varLongBytes(shared + 1L);
        for (Member member : members) {
            bytes += bytes(member) + (shared == NO_SHARED_LENGTH ? ByteWriter.varLongBytes(member.object().length) : 0);
        }
        return bytes;
    }

    /** Returns the least room that a member takes. */
    int bytes(Member member) {
        int distance = integral ? ByteWriter.varLongBytes((long) member.distance()) : Short.BYTES;
        return ByteWriter.varLongBytes(member.id()) + distance + member.object().length;
    }

    byte[] encode(Cluster cluster) {
        int shared = sharedLength(cluster.members());
        ByteWriter out = new ByteWriter().putFloat(cluster.radius()).putVarLong(shared + 1L);
        cluster.members().forEach(member -> write(member, shared, out));
        return out.toArray();
    }

    void write(Member member, int sharedLength, ByteWriter out) {
        out.putVarLong(member.id());
        if (integral) {
            out.putVarLong((long) member.distance());
        } else {
            int step = step(member.distance());
            out.putByte(step).putByte(step >>> Byte.SIZE);
        }
        if (sharedLength == NO_SHARED_LENGTH) {
            out.putVarLong(member.object().length);
        }
        out.putRaw(member.object(), 0, member.object().length);
    }

    /** Hands over the wanted objects of a cluster's page, and copies no others. */
    void forEachItem(MemorySegment page, LongPredicate wanted, Consumer<Item> action) {
        MappedReader in = new MappedReader(page);
        in.skip(Float.BYTES);
        for (long shared = in.getVarLong() - 1; in.hasMore(); ) {
            long id = in.getVarLong();
            if (integral) {
                in.getVarLong();
            } else {
                in.skip(Short.BYTES);
            }
            long length = shared == NO_SHARED_LENGTH ? in.getVarLong() : shared;
            if (wanted.test(id)) {
                action.accept(new Item(id, in.getRaw(length)));
            } else {
                in.skip(length);
            }
        }
    }

    private static int sharedLength(List<Member> members) {
        int length = members.getFirst().object().length;
        for (Member member : members) {
            if (member.object().length != length) {
                return NO_SHARED_LENGTH;
            }
        }
        return length;
    }
}
