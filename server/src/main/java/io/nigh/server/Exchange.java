package io.nigh.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.nigh.formats.values.Json;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.jspecify.annotations.Nullable;

/** One request, the memory that it holds, and its answer. One thread has it at a time. */
final class Exchange {
    private final Request request;
    private final Response response;
    private final Callback done;
    private final Limits limits;
    private final Upload upload;
    private final MemoryBudget.Lease memory;
    private final BodyBuffer body;
    private final Deque<Runnable> held = new ArrayDeque<>(2);
    private @Nullable Answer answer;

    Exchange(Request request, Response response, Callback done, Limits limits, MemoryBudget budget) {
        this.request = request;
        this.response = response;
        this.done = done;
        this.limits = limits;
        this.upload = new Upload(request, limits);
        this.memory = budget.lease(upload.mayBeLarge() ? Status.CONTENT_TOO_LARGE : Status.UNPROCESSABLE_CONTENT);
        this.body = new BodyBuffer(memory);
    }

    String method() {
        return request.getMethod();
    }

    /** Returns the path as it was sent, not decoded. */
    String path() {
        return Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
    }

    @Nullable
    String header(String name) {
        return request.getHeaders().get(name);
    }

    /** Returns the key that the path names. */
    String key() {
        return KeyPath.keyOf(path());
    }

    /** Returns the JSON body, not yet parsed. Its declared type is ignored: {@code curl -d} calls everything a form. */
    Body body() {
        return new Body(body.read(), memory);
    }

    /** Returns the parameters of the URL, each a number or a boolean, and refuses any but these. */
    Members parameters(String... known) {
        Fields fields;
        try {
            fields = Request.extractQueryParameters(request, UTF_8);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("the parameters are not percent-encoded UTF-8", e);
        }
        Map<String, Object> parameters = new LinkedHashMap<>();
        fields.forEach(field -> parameters.put(field.getName(), scalar(field.getValues())));
        return new Members(parameters, "parameter", known);
    }

    private static Object scalar(List<String> texts) {
        String text = String.join(",", texts);
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        try {
            return Long.valueOf(text);
        } catch (NumberFormatException other) {
            return text;
        }
    }

    /** Returns the lease against which an action counts whatever it keeps that may be large. */
    MemoryBudget.Lease memory() {
        return memory;
    }

    void setHeader(String name, String value) {
        response.getHeaders().put(name, value);
    }

    void send(Map<String, ?> json) {
        send(Status.OK, json);
    }

    /** Writes the answer to memory, which is then all that the request holds. It leaves once the action returns. */
    void send(Status status, Map<String, ?> json) {
        BodyBuffer spool = new BodyBuffer(memory);
        try (Writer text = new OutputStreamWriter(spool, UTF_8);
                JsonGenerator out = Json.generator(text)) {
            Json.write(out, json);
            out.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        memory.keep(spool.capacity());
        send(new Answer(status, "application/json", spool.length(), spool.read(), Pace.USUAL));
    }

    void send(Answer ready) {
        answer = ready;
    }

    /** Has something let go of once the answer has left, or the request has failed. The last named goes first. */
    void onRelease(Runnable letGo) {
        held.push(letGo);
    }

    /** Takes in the whole body, and goes on with one or the other. */
    void receive(Runnable whenWhole, Consumer<Problem> otherwise) {
        upload.readInto(body, problem -> {
            if (problem == null) {
                whenWhole.run();
            } else {
                otherwise.accept(problem);
            }
        });
    }

    /** Sends the answer, and then reads past any of the body that is left. */
    void finish() {
        if (upload.isAbandoned()) {
            setHeader("Connection", "close");
        }
        Callback sent = Callback.from(() -> upload.discard(done::succeeded), done::failed);
        new Download(response, Objects.requireNonNull(answer), limits, this::release, sent).iterate();
    }

    void release() {
        body.discard();
        memory.keep(0);
        while (!held.isEmpty()) {
            held.pop().run();
        }
    }
}
