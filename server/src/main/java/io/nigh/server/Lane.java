package io.nigh.server;

import java.util.concurrent.Semaphore;

/** Lets so many actions of one sort run at once, and turns the others away. Each one that runs holds a thread. */
final class Lane {
    private final Semaphore places;
    private final String refusal;

    Lane(int width, String what) {
        this.places = new Semaphore(width);
        this.refusal = "the server is at its limit of " + what + " under way (" + width + "); try again shortly";
    }

    /** Holds a place while the action runs. */
    Route.Action admit(Route.Action action) {
        return exchange -> {
            enter();
            try {
                action.answer(exchange);
            } finally {
                places.release();
            }
        };
    }

    /** Holds a place until the answer has left too. */
    Route.Action admitUntilSent(Route.Action action) {
        return exchange -> {
            enter();
            exchange.onRelease(places::release);
            action.answer(exchange);
        };
    }

    private void enter() {
        if (!places.tryAcquire()) {
            throw new Problem(Status.TOO_MANY_REQUESTS, refusal);
        }
    }
}
