package io.nigh.server;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** A request's body on its way in. No thread waits for it, so a slow sender holds only the bytes that it has sent. */
final class Upload {
    private final Request request;
    private final Limits limits;
    private final Pace pace;
    private State state;

    private enum State {
        UNTOUCHED,
        BEGUN,
        ENDED,
        BROKEN
    }

    Upload(Request request, Limits limits) {
        this.request = request;
        this.limits = limits;
        this.pace = new Pace(request, limits, Pace.USUAL);
        boolean hasBody = request.getLength() > 0 || request.getHeaders().contains("Transfer-Encoding");
        this.state = hasBody ? State.UNTOUCHED : State.ENDED;
    }

    /** Returns whether the body may be more than a request can have for nothing. */
    boolean mayBeLarge() {
        return state != State.ENDED && (request.getLength() < 0 || request.getLength() > MemoryBudget.STEP);
    }

    /** Reads the whole body, and then calls back, with null or with the reason why it could not. */
    void readInto(BodyBuffer spool, Consumer<@Nullable Problem> then) {
        String encoding = request.getHeaders().get("Content-Encoding");
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            then.accept(new Problem(Status.UNSUPPORTED_MEDIA_TYPE, "send the body as plain JSON, not compressed"));
        } else if (request.getLength() > limits.bodyBytes()) {
            then.accept(tooLarge());
        } else {
            read(spool::write, limits.bodyBytes(), then);
        }
    }

    /** Returns whether the connection must be closed after the answer, because the rest will not be read. */
    boolean isAbandoned() {
        // A client that waits for "100 Continue" sends nothing unless it is asked to.
        boolean isWaiting = state == State.UNTOUCHED && request.getHeaders().contains("Expect");
        return state == State.BROKEN || isWaiting || (state != State.ENDED && request.getLength() > mostDiscarded());
    }

    /** Reads past the rest. A client that is still sending when the connection closes sees a reset, not the answer. */
    void discard(Runnable then) {
        if (isAbandoned()) {
            then.run();
        } else {
            read(_ -> {}, mostDiscarded(), _ -> then.run());
        }
    }

    private long mostDiscarded() {
        return 2L * limits.bodyBytes() + (1 << 20);
    }

    private void read(Consumer<ByteBuffer> sink, long most, Consumer<@Nullable Problem> then) {
        Problem failure = null;
        try {
            if (!readWhatHasCome(sink, most)) {
                request.demand(() -> read(sink, most, then));
                return;
            }
        } catch (Problem problem) {
            failure = problem;
        }
        pace.end();
        then.accept(failure);
    }

    /** Returns whether the body has ended. */
    private boolean readWhatHasCome(Consumer<ByteBuffer> sink, long most) {
        while (state != State.ENDED) {
            state = State.BEGUN;
            Content.Chunk chunk = request.read();
            // An idle timeout that is not the last chunk only wakes the reader, who may go on.
            if (chunk == null || (chunk.getFailure() instanceof TimeoutException && !chunk.isLast())) {
                if (pace.mayWait()) {
                    return false;
                }
                throw broken(Status.REQUEST_TIMEOUT, "the body did not arrive within " + pace.allowedMillis() + " ms");
            }
            if (Content.Chunk.isFailure(chunk)) {
                throw broken(Status.BAD_REQUEST, "the body did not arrive whole");
            }
            try {
                state = chunk.isLast() ? State.ENDED : state;
                pace.moved(chunk.remaining());
                if (pace.bytes() > most) {
                    throw tooLarge();
                }
                sink.accept(chunk.getByteBuffer());
            } finally {
                chunk.release();
            }
        }
        return true;
    }

    private Problem broken(Status status, String detail) {
        state = State.BROKEN;
        return new Problem(status, detail);
    }

    private Problem tooLarge() {
        return new Problem(
                Status.CONTENT_TOO_LARGE,
                "the body passes the limit of " + limits.bodyBytes() + " bytes; send smaller batches");
    }
}
