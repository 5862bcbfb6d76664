package io.nigh.server;

import io.nigh.formats.values.Json;

/** A refusal with its own status. Plain bad input is an {@link IllegalArgumentException}, and gets 400. */
final class Problem extends RuntimeException {
    private final Status status;

    Problem(Status status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    static Problem noSuchKey(String key) {
        return new Problem(Status.NOT_FOUND, "no object has the key " + quote(key));
    }

    static Problem nothingAt(String path) {
        return new Problem(
                Status.NOT_FOUND, "there is nothing at " + quote(path) + "; /v1/openapi.json lists the routes");
    }

    static Problem readOnly() {
        return new Problem(Status.FORBIDDEN, "this server is read-only");
    }

    static Problem stopping() {
        return new Problem(Status.SERVICE_UNAVAILABLE, "the server is stopping");
    }

    static Problem tooMany(Limits limits, String remedy) {
        return new Problem(
                Status.UNPROCESSABLE_CONTENT,
                "that is more than the limit of " + limits.hits() + " objects in one response; " + remedy);
    }

    /** JSON has no number for infinity. */
    static void requireFinite(double distance) {
        if (!Double.isFinite(distance)) {
            throw new IllegalArgumentException("a distance overflows; use smaller weights or numbers");
        }
    }

    /** Shows a client's value in a message, cut short if it is long. */
    static String quote(Object value) {
        String text = Json.text(value);
        return text.length() <= 80 ? text : text.substring(0, 77) + "...";
    }

    /** Says where in a batch a failure arose, if it is the client's. */
    static RuntimeException at(String place, RuntimeException failure) {
        return switch (failure) {
            case Problem problem -> new Problem(problem.status, place + ": " + problem.getMessage());
            case IllegalArgumentException bad -> new IllegalArgumentException(place + ": " + bad.getMessage(), bad);
            default -> failure;
        };
    }

    Status status() {
        return status;
    }
}
