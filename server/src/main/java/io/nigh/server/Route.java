package io.nigh.server;

import java.io.IOException;

/**
 * What answers one method at one path.
 *
 * @param path may end in a placeholder such as {@code {key}}, which stands for all that follows
 */
record Route(String method, String path, Access access, Action action) {
    enum Access {
        /** It holds no data, and needs no token. */
        OPEN,
        READ,
        WRITE
    }

    /** It is called once the whole body is there, and must give the exchange an answer. */
    @FunctionalInterface
    interface Action {
        void answer(Exchange exchange) throws IOException;
    }

    boolean isAt(String asked) {
        int placeholder = path.indexOf('{');
        return placeholder < 0
                ? path.equals(asked)
                : asked.length() > placeholder && asked.regionMatches(0, path, 0, placeholder);
    }

    boolean takesBody() {
        return method.equals("POST") || method.equals("PUT") || method.equals("PATCH");
    }
}
