package io.nigh.server;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** A body or an answer in memory. It is written whole and then read once, and each block counts against a lease. */
final class BodyBuffer extends OutputStream {
    private static final int FIRST_BLOCK = 512;
    private static final int LARGEST_BLOCK = 64 << 10;

    private final MemoryBudget.Lease memory;
    private final Deque<ByteBuffer> blocks = new ArrayDeque<>();
    private long length;

    BodyBuffer(MemoryBudget.Lease memory) {
        this.memory = memory;
    }

    long length() {
        return length;
    }

    /** Returns the bytes that its blocks take. */
    long capacity() {
        return blocks.stream().mapToLong(ByteBuffer::capacity).sum();
    }

    /** Takes all that remains of a buffer. */
    void write(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            if (blocks.isEmpty() || !blocks.getLast().hasRemaining()) {
                int size = Math.clamp(Math.max(length, bytes.remaining()), FIRST_BLOCK, LARGEST_BLOCK);
                memory.take(size);
                blocks.add(ByteBuffer.allocate(size));
            }
            int count = Math.min(bytes.remaining(), blocks.getLast().remaining());
            blocks.getLast().put(bytes.slice(bytes.position(), count));
            bytes.position(bytes.position() + count);
            length += count;
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int count) {
        write(ByteBuffer.wrap(bytes, offset, count));
    }

    @Override
    public void write(int one) {
        write(new byte[] {(byte) one}, 0, 1);
    }

    /** Lets go of what was written, since the request has failed and its lease has ended. */
    void discard() {
        blocks.clear();
    }

    /** Ends the writing. Each block is given back as soon as it has been read. */
    InputStream read() {
        blocks.forEach(ByteBuffer::flip);
        return new InputStream() {
            @Override
            public int read(byte[] into, int offset, int most) {
                ByteBuffer block = blocks.peek();
                if (block == null) {
                    return -1;
                }
                int count = Math.min(most, block.remaining());
                block.get(into, offset, count);
                if (!block.hasRemaining()) {
                    memory.give(blocks.remove().capacity());
                }
                return count;
            }

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }
        };
    }
}
