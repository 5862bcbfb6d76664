package io.nigh.postings;

import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The ids of a segment that were removed: a bit for each, in pages of 32,768. One further page lists those pages, with
 * 0 for each that would be empty, so that a removal rewrites two at most, whatever the size of the segment.
 */
final class DeadIds {
    private static final int SHIFT = 15;
    private static final int PAGE_BYTES = (1 << SHIFT) / Byte.SIZE;

    private final Pages pages;
    private final SegmentInfo segment;
    private final long firstPart;
    private final long[] parts;
    private final @Nullable MemorySegment[] mapped;

    DeadIds(Pages pages, SegmentInfo segment) {
        this.pages = pages;
        this.segment = segment;
        this.firstPart = segment.firstId() >>> SHIFT;
        this.parts = new long[Math.toIntExact((segment.lastId() >>> SHIFT) - firstPart + 1)];
        this.mapped = new MemorySegment[parts.length];
        if (segment.marks() != Pages.NONE) {
            ByteReader in = new ByteReader(pages.read(segment.marks()));
            for (int part = 0; part < parts.length; part++) {
                parts[part] = in.getVarLong();
            }
        }
    }

    boolean has(long id) {
        return (word(id) >>> id & 1) != 0;
    }

    /** Returns the bits of the 64 ids among which one lies. */
    long word(long id) {
        int part = partOf(id);
        if (parts[part] == Pages.NONE) {
            return 0;
        }
        MemorySegment bits = mapped[part];
        if (bits == null) {
            bits = pages.map(parts[part]);
            mapped[part] = bits;
        }
        return bits.get(Bytes.LONG, (id >>> 3) % PAGE_BYTES & -Long.BYTES);
    }

    /** Adds ids that are live, in ascending order, and returns the segment as it then is. This object is used up. */
    SegmentInfo add(Longs ids, WritablePages out, LongConsumer touched) {
        for (int i = 0; i < ids.size; ) {
            int part = partOf(ids.values[i]);
            byte[] bits = parts[part] == Pages.NONE ? new byte[PAGE_BYTES] : out.read(parts[part]);
            for (; i < ids.size && partOf(ids.values[i]) == part; i++) {
                bits[(int) ((ids.values[i] >>> 3) % PAGE_BYTES)] |= (byte) (1 << (ids.values[i] & 7));
            }
            parts[part] = parts[part] == Pages.NONE ? out.allocate() : parts[part];
            out.write(parts[part], bits);
            touched.accept(PAGE_BYTES);
        }
        ByteWriter list = new ByteWriter();
        for (long page : parts) {
            list.putVarLong(page);
        }
        long page = segment.marks() == Pages.NONE ? out.allocate() : segment.marks();
        if (segment.marks() == Pages.NONE || !Arrays.equals(out.read(page), list.toArray())) {
            out.write(page, list.toArray());
        }
        return segment.withMoreDead(ids.size, page);
    }

    void forEachPage(LongConsumer action) {
        if (segment.marks() != Pages.NONE) {
            action.accept(segment.marks());
        }
        Arrays.stream(parts).filter(page -> page != Pages.NONE).forEach(action);
    }

    private int partOf(long id) {
        return (int) ((id >>> SHIFT) - firstPart);
    }
}
