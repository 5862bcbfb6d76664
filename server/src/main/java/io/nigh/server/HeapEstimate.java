package io.nigh.server;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates the heap that an object or a tree of JSON takes, from the JDK's layouts with compressed references. */
final class HeapEstimate {
    /** A boxed number, a place, or an array's header with the reference to it. */
    private static final int SMALL = 24;

    private static final int STRING = 48;
    private static final int CONTAINER = 128;
    private static final int MEMBER = 48;

    private HeapEstimate() {}

    static long of(@Nullable Object value) {
        return switch (value) {
            case null -> 0;
            case String text -> STRING + (long) text.length() * (isLatin1(text) ? 1 : 2);
            case byte[] bits -> SMALL + (long) bits.length;
            case float[] vector -> SMALL + 4L * vector.length;
            case Collection<?> items -> {
                long sum = CONTAINER;
                for (Object item : items) {
                    sum += MEMBER + of(item);
                }
                yield sum;
            }
            case Map<?, ?> members -> {
                long sum = members.isEmpty() ? 0 : CONTAINER;
                for (Map.Entry<?, ?> member : members.entrySet()) {
                    sum += MEMBER + of(member.getKey()) + of(member.getValue());
                }
                yield sum;
            }
            default -> SMALL;
        };
    }

    private static boolean isLatin1(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xFF) {
                return false;
            }
        }
        return true;
    }
}
