package io.nigh.index;

import io.nigh.storage.Scratch;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Checkpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;

/** A growing list of objects that keeps one buffer in the heap and the rest in a scratch area, which spools may share. */
public final class Spool implements Items {
    /** A stretch of the scratch area, and how many objects there are up to its end. */
    private record Chunk(long position, int length, long end) {}

    private final Scratch scratch;
    private final int bufferBytes;
    private final List<Chunk> chunks = new ArrayList<>();
    private ByteWriter buffer = new ByteWriter();
    private long size;
    private long bytes;

    public Spool(Scratch scratch, int bufferBytes) {
        this.scratch = scratch;
        this.bufferBytes = bufferBytes;
    }

    public void add(Item item) {
        buffer.putVarLong(item.id()).putBytes(item.object());
        size++;
        bytes += item.object().length;
        if (buffer.size() >= bufferBytes) {
            chunks.add(new Chunk(scratch.append(buffer.toArray()), buffer.size(), size));
            buffer = new ByteWriter();
        }
    }

    /** Returns the object that has so many before it. It reads the whole buffer that the object went out with. */
    public Item get(long rank) {
        Objects.checkIndex(rank, size);
        int found = Collections.binarySearch(chunks, new Chunk(0, 0, rank + 1), Comparator.comparingLong(Chunk::end));
        int index = found >= 0 ? found : -found - 1;
        ByteReader in = new ByteReader(read(index));
        for (long at = index == 0 ? 0 : chunks.get(index - 1).end; at < rank; at++) {
            in.getVarLong();
            in.skip(in.getVarInt());
        }
        return new Item(in.getVarLong(), in.getBytes());
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public long bytes() {
        return bytes;
    }

    @Override
    public Iterator<Item> iterator() {
        return new Iterator<>() {
            private ByteReader in = new ByteReader(new byte[0]);
            private int nextChunk;
            private long left = size;

            @Override
            public boolean hasNext() {
                return left > 0;
            }

            @Override
            public Item next() {
                if (left == 0) {
                    throw new NoSuchElementException();
                }
                left--;
                if (!in.hasMore()) {
                    in = new ByteReader(read(nextChunk++));
                }
                return new Item(in.getVarLong(), in.getBytes());
            }
        };
    }

    private byte[] read(int index) {
        Checkpoint.poll();
        if (index == chunks.size()) {
            return buffer.toArray();
        }
        Chunk chunk = chunks.get(index);
        return scratch.read(chunk.position, chunk.length);
    }
}
