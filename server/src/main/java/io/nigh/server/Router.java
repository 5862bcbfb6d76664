package io.nigh.server;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Takes each request through its steps: the guard, the route, the body, the action and the answer. Only the action
 * holds a thread, so no client can keep one by being slow.
 */
final class Router extends Handler.Abstract {
    private final List<Route> routes;
    private final ServerOptions options;
    private final MemoryBudget budget;
    private final Guard guard;

    Router(List<Route> routes, ServerOptions options, MemoryBudget budget) {
        this.routes = routes;
        this.options = options;
        this.budget = budget;
        this.guard = new Guard(options);
    }

    List<Route> routes() {
        return routes;
    }

    @Override
    public boolean handle(Request request, Response response, Callback done) {
        // A connection is silent while its action works, and Jetty would otherwise fail the request for that.
        request.addIdleTimeoutListener(_ -> false);
        Guard.RESPONSE_HEADERS.forEach(response.getHeaders()::put);
        Exchange exchange = new Exchange(request, response, done, options.limits(), budget);
        // However the request ends, even by an error while its body is read, it leaves nothing taken.
        Request.addCompletionListener(request, _ -> exchange.release());
        Route route;
        try {
            route = admit(exchange);
        } catch (RuntimeException refusal) {
            fail(exchange, refusal);
            return true;
        }
        if (route.takesBody()) {
            exchange.receive(() -> run(route, exchange), problem -> fail(exchange, problem));
        } else {
            run(route, exchange);
        }
        return true;
    }

    private Route admit(Exchange exchange) {
        guard.checkOrigin(exchange);
        Route route = find(exchange);
        if (route.access() != Route.Access.OPEN) {
            guard.checkCaller(exchange);
        }
        if (route.access() == Route.Access.WRITE && options.readOnly()) {
            throw Problem.readOnly();
        }
        return route;
    }

    private Route find(Exchange exchange) {
        String path = exchange.path();
        for (Route route : routes) {
            if (route.isAt(path) && route.method().equals(exchange.method())) {
                return route;
            }
        }
        String allowed = routes.stream()
                .filter(route -> route.isAt(path))
                .map(Route::method)
                .collect(Collectors.joining(", "));
        if (allowed.isEmpty()) {
            throw Problem.nothingAt(path);
        }
        exchange.setHeader("Allow", allowed);
        throw new Problem(
                Status.METHOD_NOT_ALLOWED, Problem.quote(path) + " takes " + allowed + ", not " + exchange.method());
    }

    private static void run(Route route, Exchange exchange) {
        try {
            route.action().answer(exchange);
        } catch (IOException | RuntimeException | Error failure) {
            fail(exchange, failure);
            return;
        }
        exchange.finish();
    }

    private static void fail(Exchange exchange, Throwable failure) {
        exchange.release();
        exchange.send(Failures.answer(exchange, failure));
        exchange.finish();
    }
}
