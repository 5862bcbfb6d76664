package io.nigh.postings;

import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Where everything starts. Its owner stores it, and no bytes at all stand for postings that cover no id yet.
 *
 * @param coveredBelow the least id that no segment accounts for, or {@link Postings#ALL}
 * @param idle the segments that are in no merge
 */
record Root(long coveredBelow, List<SegmentInfo> idle, List<Merging> merges) {
    /** A merge that is under way. Readers use its inputs until the output is whole. */
    record Merging(List<SegmentInfo> inputs, SegmentInfo output, MergeStep.Position position) {}

    static Root decode(byte[] bytes) {
        if (bytes.length == 0) {
            return new Root(0, List.of(), List.of());
        }
        ByteReader in = new ByteReader(bytes);
        long uncovered = in.getVarLong();
        List<SegmentInfo> idle = readSegments(in);
        List<Merging> merges = new ArrayList<>();
        while (in.hasMore()) {
            merges.add(new Merging(
                    readSegments(in), SegmentInfo.read(in), new MergeStep.Position(Token.read(in), in.getVarLong())));
        }
        return new Root(uncovered == 0 ? Postings.ALL : uncovered - 1, idle, merges);
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter().putVarLong(coveredBelow == Postings.ALL ? 0 : coveredBelow + 1);
        writeSegments(idle, out);
        for (Merging merge : merges) {
            writeSegments(merge.inputs, out);
            merge.output.write(out);
            merge.position.token().write(out);
            out.putVarLong(merge.position.id());
        }
        return out.toArray();
    }

    /** Returns the segments that readers use. */
    List<SegmentInfo> readable() {
        List<SegmentInfo> all = new ArrayList<>(idle);
        merges.forEach(merge -> all.addAll(merge.inputs));
        return all;
    }

    private static List<SegmentInfo> readSegments(ByteReader in) {
        List<SegmentInfo> segments = new ArrayList<>();
        for (int left = in.getVarInt(); left > 0; left--) {
            segments.add(SegmentInfo.read(in));
        }
        return segments;
    }

    private static void writeSegments(List<SegmentInfo> segments, ByteWriter out) {
        out.putVarLong(segments.size());
        segments.forEach(segment -> segment.write(out));
    }
}
