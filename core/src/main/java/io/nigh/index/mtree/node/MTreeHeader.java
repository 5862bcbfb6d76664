package io.nigh.index.mtree.node;

import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import org.jspecify.annotations.Nullable;

/** What the index's root page holds. The root of the tree, called the top node here, is in a page of its own. */
public final class MTreeHeader {
    /** The page of the top node, or {@link Pages#NONE} while there are no objects. */
    public long top = Pages.NONE;

    /** The number of ground objects. */
    public long size;

    /** True if some routing object may be a copy of a deleted object. */
    public boolean mayCopyDeleted;

    /** Where the slim-down stands, if it was begun and not finished. */
    @Nullable
    public SlimDownProgress progress;

    public static MTreeHeader decode(byte[] data) {
        MTreeHeader header = new MTreeHeader();
        ByteReader in = new ByteReader(data);
        if (in.hasMore()) {
            header.top = in.getVarLong();
            header.size = in.getVarLong();
            header.mayCopyDeleted = in.getByte() != 0;
            header.progress = in.hasMore() ? SlimDownProgress.decode(in) : null;
        }
        return header;
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter().putVarLong(top).putVarLong(size).putByte(mayCopyDeleted ? 1 : 0);
        if (progress != null) {
            progress.encode(out);
        }
        return out.toArray();
    }

    /** Notes that objects were added, or removed if the number is negative. */
    public void count(long change) {
        size += change;
        mayCopyDeleted = size > 0 && (mayCopyDeleted || change < 0);
        if (progress != null && change != 0) {
            progress.disturbed = true;
        }
    }
}
