package io.nigh.util;

import java.util.function.Supplier;

/**
 * Lets a long loop find out that the operation above it must stop. Like a thread's interrupt flag it is not passed
 * along, so it reaches into a single distance, whichever index, sketch or check asked for that.
 */
public final class Checkpoint {
    /** A check that never stops anything. */
    public static final Runnable NEVER = () -> {};

    private static final ScopedValue<Runnable> CHECK = ScopedValue.newInstance();

    private Checkpoint() {}

    /** Runs work on this thread, during which {@link #poll} runs a check in place of any earlier one. */
    public static void during(Runnable check, Runnable work) {
        ScopedValue.where(CHECK, check).run(work);
    }

    /** Does as {@link #during}, for work that has a result. */
    public static <R> R computing(Runnable check, Supplier<R> work) {
        return ScopedValue.where(CHECK, check).call(work::get);
    }

    /** Returns a check for one thread that runs a costly one at most once in a millisecond. */
    public static Runnable throttled(Runnable check) {
        long[] last = {System.nanoTime()};
        return () -> {
            long now = System.nanoTime();
            if (now - last[0] >= 1_000_000) {
                last[0] = now;
                check.run();
            }
        };
    }

    /** Throws if the operation on this thread must stop. It may read the clock, so a tight loop uses a {@link Pacer}. */
    public static void poll() {
        CHECK.orElse(NEVER).run();
    }
}
