package io.nigh.server;

import java.io.ByteArrayInputStream;
import java.io.InputStream;

/**
 * What is to be sent. The length goes first, so that a client can tell an answer that broke off from a whole one.
 *
 * @param bytesPerSecond how fast the client must read once the time limit has passed
 */
record Answer(Status status, String type, long length, InputStream content, int bytesPerSecond) {
    static Answer of(Status status, String type, byte[] content) {
        return new Answer(status, type, content.length, new ByteArrayInputStream(content), Pace.USUAL);
    }
}
