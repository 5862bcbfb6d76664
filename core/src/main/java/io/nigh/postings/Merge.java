package io.nigh.postings;

import java.util.List;

/** Several segments on their way to becoming one. It can stop after any step, and go on in a later commit. */
final class Merge {
    /** A step holds its output in the heap: a few megabytes. */
    private static final long STEP_POSTINGS = 1 << 18;

    final List<OpenSegment> inputs;
    final OpenSegment output;
    private MergeStep.Position position;

    Merge(List<OpenSegment> inputs, OpenSegment output, MergeStep.Position position) {
        this.inputs = inputs;
        this.output = output;
        this.position = position;
    }

    /** Describes the output of a merge that has not begun. */
    static SegmentInfo outputOf(List<OpenSegment> inputs) {
        long firstId = Long.MAX_VALUE;
        long lastId = 0;
        long objects = 0;
        for (OpenSegment input : inputs) {
            firstId = Math.min(firstId, input.info().firstId());
            lastId = Math.max(lastId, input.info().lastId());
            objects += input.info().live();
        }
        return SegmentInfo.begun(firstId, lastId, objects);
    }

    /** Marks ids as dead in the output too, whether or not it has got to them. */
    void remove(long[] ids) {
        for (OpenSegment input : inputs) {
            Longs live = input.liveAmong(ids);
            input.markDead(live);
            output.markDead(live);
        }
    }

    /** Merges about so many postings. Returns true at the end, when the inputs have been given back. */
    boolean advance(long budget) {
        // No reader will see the inputs of a merge that runs to its end here, so their space can be used at once.
        boolean toTheEnd = budget
                >= inputs.stream().mapToLong(input -> input.info().postings()).sum();
        for (long left = budget; left > 0 || toTheEnd; left -= STEP_POSTINGS) {
            SegmentBuilder builder = new SegmentBuilder();
            MergeStep.Position next = new MergeStep(
                            inputs.stream().map(OpenSegment::read).toList(), position)
                    .run(toTheEnd ? STEP_POSTINGS : Math.min(left, STEP_POSTINGS), builder);
            if (next == null) {
                inputs.forEach(OpenSegment::free);
                output.append(builder);
                output.save();
                return true;
            }
            position = next;
            if (toTheEnd) {
                inputs.forEach(input -> input.freeBefore(next.token()));
            }
            output.append(builder);
        }
        output.save();
        return false;
    }

    Root.Merging describe() {
        return new Root.Merging(inputs.stream().map(OpenSegment::info).toList(), output.info(), position);
    }
}
