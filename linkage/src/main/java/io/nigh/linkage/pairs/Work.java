package io.nigh.linkage.pairs;

import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Runs the long loops on every core, reports how far they are, and stops them when the calling thread is interrupted. */
public final class Work {
    /** Hears of progress, on the calling thread. */
    public interface Listener {
        void reached(String stage, long done, long total);
    }

    /** Does the steps in a range, and writes only to places of their own. */
    public interface Steps {
        void run(int from, int to);
    }

    private static final int CHUNKS_PER_CORE = 8;

    private final Listener listener;

    public Work(Listener listener) {
        this.listener = listener;
    }

    public void reached(String stage, long done, long total) {
        checkpoint();
        listener.reached(stage, done, total);
    }

    public void checkpoint() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the linkage was interrupted");
        }
    }

    /** Runs so many steps in chunks, whose bounds do not depend on the number of cores. */
    public void inParallel(String stage, int steps, int chunk, Steps body) {
        int chunks = Math.ceilDiv(steps, chunk);
        int wave = CHUNKS_PER_CORE * Runtime.getRuntime().availableProcessors();
        for (int first = 0; first < chunks; first += wave) {
            reached(stage, (long) first * chunk, steps);
            IntStream.range(first, Math.min(chunks, first + wave))
                    .parallel()
                    .forEach(next -> body.run(next * chunk, Math.min(steps, (next + 1) * chunk)));
        }
        reached(stage, steps, steps);
    }
}
