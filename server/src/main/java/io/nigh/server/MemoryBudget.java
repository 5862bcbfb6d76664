package io.nigh.server;

/**
 * The heap that all requests may fill together: their bodies, what is parsed from them, their hits and their answers.
 * Nothing waits for memory. A request that finds none is refused, and hands back its own in the same step, so of
 * several that grow at once one always gets through.
 */
final class MemoryBudget {
    /** Half of the heap, for all servers in this process. The rest is for connections and the database's buffers. */
    static final MemoryBudget OF_HEAP = new MemoryBudget(Runtime.getRuntime().maxMemory() / 2);

    /** A lease grows in such steps. The first is free, so small requests are served however full the budget is. */
    static final int STEP = 16 << 10;

    final long bytes;
    private long granted;

    MemoryBudget(long bytes) {
        this.bytes = bytes;
    }

    /** Starts a lease for one request, which gets this status if it needs more than the whole budget. */
    Lease lease(Status tooLarge) {
        return new Lease(tooLarge);
    }

    synchronized long granted() {
        return granted;
    }

    /** One request's share. One thread uses it at a time. */
    final class Lease {
        private final Status tooLarge;
        private long used;
        private long held;
        private boolean mayOverdraw;

        private Lease(Status tooLarge) {
            this.tooLarge = tooLarge;
        }

        long budget() {
            return bytes;
        }

        /** Counts bytes that are about to be filled, or refuses the request. */
        void take(long more) {
            keep(used + more);
        }

        void give(long fewer) {
            keep(Math.max(0, used - fewer));
        }

        /** From now on nothing is refused: a write that is committed must get its answer. */
        void allowOverdraft() {
            mayOverdraw = true;
        }

        /** Sets what is in use to so many bytes. */
        void keep(long total) {
            used = total;
            long needed = total / STEP * STEP;
            if (needed == held) {
                return;
            }
            synchronized (MemoryBudget.this) {
                boolean fits = needed < held || mayOverdraw || granted - held + needed <= bytes;
                granted += (fits ? needed : 0) - held;
                held = fits ? needed : 0;
                if (fits) {
                    return;
                }
            }
            used = 0;
            String budget = "the server's memory budget of " + bytes + " bytes";
            throw needed > bytes
                    ? new Problem(tooLarge, "this needs more than " + budget + "; send or ask for less at a time")
                    : new Problem(Status.TOO_MANY_REQUESTS, "other requests fill " + budget + "; try again shortly");
        }
    }
}
