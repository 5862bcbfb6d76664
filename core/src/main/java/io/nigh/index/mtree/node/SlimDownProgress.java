package io.nigh.index.mtree.node;

import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.Arrays;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The place that a slim-down has reached. It is kept in the file, so a stopped one goes on from there. It names
 * positions, not pages: after other changes it may skip or repeat a node, but never points outside the tree.
 */
public final class SlimDownProgress {
    /** No tree is higher, since every node has two entries or more. */
    private static final int MOST_LEVELS = 64;

    /** The level whose nodes are visited. */
    public int level;

    /** True while the level's routing objects are replaced, which comes before its entries are moved. */
    public boolean recentring;

    /** How many passes of this kind the level has had. */
    public int passes;

    /** True if this pass has changed something. */
    public boolean changed;

    /** True if objects were added or removed since the slim-down began. */
    public boolean disturbed;

    /** For each level above, the position of the entry that leads to the next node. */
    private final int[] positions = new int[MOST_LEVELS];

    /** Returns the next node of the level, or null at the end of a pass. The top node must be above the level. */
    @Nullable
    public Node next(Node top, LongFunction<Node> nodes) {
        Node node = top;
        while (node.level > level) {
            if (positions[node.level] < node.entries.size()) {
                node = nodes.apply(node.entries.get(positions[node.level]).ref());
            } else if (node.isTop()) {
                Arrays.fill(positions, 0);
                return null;
            } else {
                Arrays.fill(positions, 0, node.level + 1, 0);
                positions[node.level + 1]++;
                node = nodes.apply(top.page);
            }
        }
        positions[level + 1]++;
        return node;
    }

    public void encode(ByteWriter out) {
        out.putByte(level).putByte(passes).putByte((recentring ? 1 : 0) | (changed ? 2 : 0) | (disturbed ? 4 : 0));
        for (int position : positions) {
            out.putVarLong(position);
        }
    }

    public static SlimDownProgress decode(ByteReader in) {
        SlimDownProgress progress = new SlimDownProgress();
        progress.level = in.getByte();
        progress.passes = in.getByte();
        int flags = in.getByte();
        progress.recentring = (flags & 1) != 0;
        progress.changed = (flags & 2) != 0;
        progress.disturbed = (flags & 4) != 0;
        Arrays.setAll(progress.positions, _ -> in.getVarInt());
        return progress;
    }
}
