package io.nigh.util;

import java.util.concurrent.atomic.AtomicBoolean;

/** Whether a handle is still open. */
public final class Lifetime {
    private final String what;
    private final AtomicBoolean ended = new AtomicBoolean();

    public Lifetime(String what) {
        this.what = what;
    }

    /** Ends it, and returns true to the one caller that did. */
    public boolean end() {
        return !ended.getAndSet(true);
    }

    public void requireOpen() {
        if (ended.get()) {
            throw new IllegalStateException(what + " is closed");
        }
    }
}
