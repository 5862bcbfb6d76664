package io.nigh.engine.join;

import io.nigh.util.Meter;
import java.util.List;

/** A way to find the partners of left objects. Every plan finds the same. Many threads use it at once. */
interface JoinPlan {
    /** Adds the matches of each object of a batch, under its place in the batch. */
    void match(List<Participant> batch, Matches found, Meter meter);
}
