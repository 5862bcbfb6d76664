package io.nigh.formats.input;

import org.jspecify.annotations.Nullable;

/** Input that cannot be read. The message names the place, the cause and, where there is one, the remedy. */
public sealed class InputException extends IllegalArgumentException permits BadRowException {
    /** Blames a place, such as a file or a {@link Location}. */
    public InputException(Object place, String cause) {
        this(place, cause, null);
    }

    /** Blames a place, and keeps the failure behind the cause. */
    public InputException(Object place, String cause, @Nullable Throwable reason) {
        super(place + ": " + cause, reason);
    }
}
