package io.nigh.server;

import java.time.Duration;

/**
 * What one request may ask of the server.
 *
 * @param bodyBytes the largest request body; a larger one gets 413
 * @param hits the most hits in one response; asking for more gets 422
 * @param searchTime the longest that a request may search, after which it gets 504; and the time that its body may
 *     take to arrive, at least a second and one more for each MiB, after which it gets 408
 * @param searches the most requests that may be searching at once; a further one gets 429
 */
public record Limits(int bodyBytes, int hits, Duration searchTime, int searches) {
    /** 16 MiB, 10,000 hits, 30 seconds and 128 searches. */
    public static final Limits DEFAULT = new Limits(16 << 20, 10_000, Duration.ofSeconds(30), 128);

    /** Refuses a limit that no request could keep to. */
    public Limits {
        require(bodyBytes >= 1 && bodyBytes <= 1 << 30, "the body size must be from 1 byte to 1 GiB", bodyBytes);
        require(hits >= 1 && hits <= 100_000_000, "the number of hits must be from 1 to 100,000,000", hits);
        require(
                searchTime.isPositive() && searchTime.toDays() < 365,
                "the time per search must be above 0 and under a year",
                searchTime.toSeconds() + " s");
        require(searches >= 1 && searches <= 10_000, "the number of searches must be from 1 to 10,000", searches);
    }

    private static void require(boolean valid, String rule, Object found) {
        if (!valid) {
            throw new IllegalArgumentException("the limit on " + rule + ", not " + found);
        }
    }
}
