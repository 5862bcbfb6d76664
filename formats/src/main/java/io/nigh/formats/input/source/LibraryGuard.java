package io.nigh.formats.input.source;

import io.nigh.formats.input.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Calls into the libraries for binary formats, which meet damage with all sorts of exception, or never return. A call
 * runs on another thread, so it should do a batch of work; one that is stuck is interrupted and left behind.
 */
public final class LibraryGuard {
    private static final int PATIENCE_SECONDS = 60;
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("nigh-input").factory());

    /** A call that reads from the file. */
    @FunctionalInterface
    public interface Call<T extends @Nullable Object> {
        T run() throws IOException;
    }

    private LibraryGuard() {}

    /** Runs a call, and turns its failure or its stalling into a refusal of the file. */
    public static <T extends @Nullable Object> T read(Object place, String format, Call<T> call) {
        return read(place, format, PATIENCE_SECONDS, call);
    }

    /** Returns a resource whose closing is given up if the library is still stuck. */
    public static Closeable closing(Closeable resource) {
        return () -> {
            try {
                LibraryGuard.<@Nullable Object>read("", "", 2, () -> {
                    resource.close();
                    return null;
                });
            } catch (InputException e) {
                throw new IOException(e);
            }
        };
    }

    static <T extends @Nullable Object> T read(Object place, String format, int seconds, Call<T> call) {
        Future<T> outcome = THREADS.submit(() -> run(place, format, call));
        try {
            // Waits are counted, not the clock, so that a process that was suspended does not give up on waking.
            for (int waited = 0; waited < seconds; waited++) {
                try {
                    return outcome.get(1, TimeUnit.SECONDS);
                } catch (TimeoutException stillRunning) {
                    // It gets another second.
                }
            }
            outcome.cancel(true);
            throw new InputException(
                    place,
                    "it cannot be read as " + format + "; the reader got no further in "
                            + Phrases.count(seconds, "second") + ", so the file is damaged, or its disk has stopped");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof InputException refusal ? refusal : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            outcome.cancel(true);
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException("reading was interrupted"));
        }
    }

    private static <T extends @Nullable Object> T run(Object place, String format, Call<T> call) {
        try {
            return call.run();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
            // A size in a header is all it takes to make a library ask for too much, and the request leaves no trace.
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            if (root instanceof OutOfMemoryError) {
                throw tooLarge(place, "a part of it");
            }
            String cause = root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
            String line = cause.lines().findFirst().orElse("").replaceAll("\\p{Cc}", " ");
            throw new InputException(
                    place,
                    "it cannot be read as " + format
                            + "; it is damaged, cut short, or has a feature that Nigh cannot read ("
                            + line.substring(0, Math.min(line.length(), 160)) + ")",
                    e);
        }
    }

    /** Refuses a part that has to be in memory whole and would take more than a share of the heap. */
    public static void requireRoom(Object place, String part, double bytes) {
        if (bytes > Math.min(Runtime.getRuntime().maxMemory() / 4, Integer.MAX_VALUE / 2)) {
            throw tooLarge(place, part);
        }
    }

    private static InputException tooLarge(Object place, String part) {
        return new InputException(
                place,
                part + " passes the limit of what the heap can hold; give Java more, as with NIGH_JAVA_OPTS=-Xmx8g");
    }
}
