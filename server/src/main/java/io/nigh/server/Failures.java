package io.nigh.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.error.NighException;
import io.nigh.formats.values.Json;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Answers whatever stopped a request with {@code application/problem+json}, as RFC 9457 lays it down. */
final class Failures {
    static final System.Logger LOG = System.getLogger(NighServer.class.getName());

    private static final String TYPE = "application/problem+json";

    private Failures() {}

    static Answer answer(Exchange exchange, Throwable failure) {
        Problem problem = describe(exchange, failure);
        switch (problem.status()) {
            case UNAUTHORIZED -> exchange.setHeader("WWW-Authenticate", "Bearer");
            case TOO_MANY_REQUESTS -> exchange.setHeader("Retry-After", "1");
            default -> {}
        }
        return Answer.of(problem.status(), TYPE, body(problem.status().code, problem.getMessage()));
    }

    /** The library's messages name the server's files, so they go to the log and the client gets the gist. */
    private static Problem describe(Exchange exchange, Throwable failure) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof IllegalArgumentException) {
            return new Problem(Status.BAD_REQUEST, String.valueOf(failure.getMessage()));
        }
        NighException.Reason reason = failure instanceof NighException database ? database.reason() : null;
        if (reason == NighException.Reason.READ_ONLY) {
            return Problem.readOnly();
        }
        LOG.log(Level.ERROR, exchange.method() + " " + exchange.path() + " failed", failure);
        String gist = switch (reason) {
            case DAMAGED -> "the database is damaged";
            case IO -> "the server could not read or write its disk";
            case null, default -> "the server failed";
        };
        return new Problem(Status.INTERNAL_SERVER_ERROR, gist + "; its log says more");
    }

    /** Jetty turns some requests away before any route sees them: broken HTTP, and all that come during a stop. */
    static boolean answerForJetty(Request request, Response response, Callback done) {
        int code = response.getStatus();
        Object said = code == Status.SERVICE_UNAVAILABLE.code
                ? Problem.stopping().getMessage()
                : request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        Guard.RESPONSE_HEADERS.forEach(response.getHeaders()::put);
        response.getHeaders().put("Content-Type", TYPE);
        response.write(true, ByteBuffer.wrap(body(code, said)), done);
        return true;
    }

    private static byte[] body(int code, @Nullable Object detail) {
        String title = Status.titleOf(code);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("title", title);
        json.put("status", code);
        json.put("detail", Objects.toString(detail, title));
        return (Json.text(json) + "\n").getBytes(UTF_8);
    }
}
