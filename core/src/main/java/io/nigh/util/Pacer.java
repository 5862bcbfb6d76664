package io.nigh.util;

/** Runs a check once in about a millisecond of one thread's work, which it counts in steps of about a nanosecond. */
public final class Pacer {
    private static final long STEPS_PER_CHECK = 1 << 20;

    private final Runnable check;
    private long left = STEPS_PER_CHECK;

    /** Paces {@link Checkpoint#poll}. */
    public Pacer() {
        this(Checkpoint::poll);
    }

    public Pacer(Runnable check) {
        this.check = check;
    }

    public void spend(long steps) {
        left -= steps;
        if (left < 0) {
            left = STEPS_PER_CHECK;
            check.run();
        }
    }
}
