package io.nigh.formats.input.source;

import io.nigh.formats.input.InputException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Calls into the libraries for binary formats, which meet damage with all sorts of exception. */
public final class LibraryGuard {
    /** A call that reads from the file. */
    @FunctionalInterface
    public interface Call<T extends @Nullable Object> {
        T run() throws IOException;
    }

    private LibraryGuard() {}

    /** Runs a call, and turns its failure into a refusal of the file. */
    public static <T extends @Nullable Object> T read(Object place, String format, Call<T> call) {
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
                part + " passes the limit of what the heap can hold; give Java more (-Xmx), or save it as CSV or .npy");
    }
}
