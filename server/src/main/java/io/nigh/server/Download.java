package io.nigh.server;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;

/** An answer on its way out. No thread waits for the client to read it, and one that is too slow is cut off. */
final class Download extends IteratingCallback {
    private static final int BUFFER_BYTES = 16 << 10;

    private final Response response;
    private final Answer answer;
    private final Pace pace;
    private final Runnable release;
    private final Callback then;
    private final byte[] buffer;

    /** Whatever the answer holds is released before its last bytes go, so the client's next request finds it free. */
    Download(Response response, Answer answer, Limits limits, Runnable release, Callback then) {
        this.response = response;
        this.answer = answer;
        this.pace = new Pace(response.getRequest(), limits, answer.bytesPerSecond());
        this.release = release;
        this.then = then;
        this.buffer = new byte[(int) Math.min(BUFFER_BYTES, answer.length())];
        response.setStatus(answer.status().code);
        response.getHeaders().put("Content-Type", answer.type()).put("Content-Length", answer.length());
    }

    @Override
    protected Action process() throws IOException, TimeoutException {
        if (pace.bytes() == answer.length()) {
            return Action.SUCCEEDED;
        }
        int count = answer.content().readNBytes(buffer, 0, buffer.length);
        if (count == 0) {
            throw new EOFException("the answer is shorter than its length");
        }
        pace.moved(count);
        boolean isLast = pace.bytes() == answer.length();
        if (isLast) {
            release.run();
        } else if (!pace.mayWait()) {
            throw new TimeoutException("the client reads too slowly");
        }
        response.write(isLast, ByteBuffer.wrap(buffer, 0, count), this);
        return Action.SCHEDULED;
    }

    @Override
    protected void onCompleteSuccess() {
        pace.end();
        then.succeeded();
    }

    @Override
    protected void onCompleteFailure(Throwable failure) {
        release.run();
        then.failed(failure);
    }
}
