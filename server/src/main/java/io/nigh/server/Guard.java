package io.nigh.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Objects;

/** Decides who may ask: programs on this machine or holders of the token, and never another site's page. */
final class Guard {
    /** What every response carries. The policy lets the explorer load its own files and call its own server. */
    static final Map<String, String> RESPONSE_HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Cache-Control",
            "no-store");

    private static final String BEARER = "Bearer ";

    private final ServerOptions options;

    Guard(ServerOptions options) {
        this.options = options;
    }

    /** Resolves the host, once, and refuses one that other machines could reach unless there is a token. */
    static InetAddress addressToListenOn(ServerOptions options) {
        InetAddress address;
        try {
            address = InetAddress.getByName(options.host());
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("cannot listen on '" + options.host() + "': there is no such host", e);
        }
        if (!address.isLoopbackAddress() && options.token() == null) {
            throw new IllegalArgumentException("refusing to listen on " + options.host()
                    + " without a token: anyone who can reach it could use the database"
                    + "\nGive a token, or listen on 127.0.0.1.");
        }
        return address;
    }

    /** Checks {@code Host} and {@code Origin}, for every request. */
    void checkOrigin(Exchange exchange) {
        String host = Objects.requireNonNullElse(exchange.header("Host"), "");
        // A site can point its own name at 127.0.0.1, and its pages are then of the same origin. They still send that
        // name as Host. With a token they get nothing anyway, and the server may go by any name.
        if (options.token() == null && !isLocal(host.replaceFirst(":\\d*$", ""))) {
            throw new Problem(
                    Status.MISDIRECTED_REQUEST,
                    "without a token this server answers only to localhost, not to the Host " + Problem.quote(host));
        }
        String origin = exchange.header("Origin");
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new Problem(Status.FORBIDDEN, "pages of the Origin " + Problem.quote(origin) + " may not ask");
        }
    }

    /** Checks a request that reads or changes data. */
    void checkCaller(Exchange exchange) {
        // A link or an image on another site sends no Origin, yet could set off a backup.
        String site = exchange.header("Sec-Fetch-Site");
        if (site != null && !site.equals("same-origin") && !site.equals("none")) {
            throw new Problem(Status.FORBIDDEN, "pages of another site may not ask");
        }
        String token = options.token();
        if (token == null) {
            return;
        }
        String header = exchange.header("Authorization");
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw new Problem(Status.UNAUTHORIZED, "send the server's token as 'Authorization: Bearer TOKEN'");
        }
        byte[] offered = header.substring(BEARER.length()).strip().getBytes(UTF_8);
        if (!MessageDigest.isEqual(offered, token.getBytes(UTF_8))) {
            throw new Problem(Status.UNAUTHORIZED, "the token is wrong");
        }
    }

    /** No name is looked up, since the answer would be the other site's to choose. */
    private boolean isLocal(String name) {
        if (name.equalsIgnoreCase("localhost") || name.equalsIgnoreCase(options.host())) {
            return true;
        }
        try {
            return InetAddress.ofLiteral(name).isLoopbackAddress();
        } catch (IllegalArgumentException notAnAddress) {
            return false;
        }
    }
}
