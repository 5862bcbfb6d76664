package io.nigh.formats.input.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream of bytes that are made a block at a time. */
public abstract class BlockStream extends InputStream {
    private @Nullable ByteBuffer block = ByteBuffer.allocate(0);

    /** Returns the next block, or null at the end. */
    protected abstract @Nullable ByteBuffer nextBlock() throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        while (block != null && !block.hasRemaining()) {
            block = nextBlock();
        }
        if (block == null) {
            return -1;
        }
        int count = Math.min(length, block.remaining());
        block.get(into, offset, count);
        return count;
    }
}
