package io.nigh.postings;

import io.nigh.util.Bytes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The postings that wait in the heap to become a segment, in the order in which they came. */
final class PostingBuffer implements TokenSink {
    /** What a posting takes here and in the sort, besides its text. */
    private static final int POSTING_BYTES = 60;

    private static final int REMOVAL_BYTES = 80;

    /** A key of the sort holds so many bytes of a text, and then how many there are, or one more if it goes on. */
    private static final int KEY_TEXT = 7;

    private final Longs numbers = new Longs();
    private final Longs payloads = new Longs();

    /** For each posting, its object's index in the high half, and where its text ends in the low one. */
    private final Longs owners = new Longs();

    private final Longs ids = new Longs();

    /** For an id that was removed, how many objects had come by then. */
    private final Map<Long, Integer> removedAt = new HashMap<>();

    private byte[] texts = new byte[64];
    private long leastId = Long.MAX_VALUE;
    private long greatestId = -1;

    /** Adds an object, and returns how many tokens it had. One with none is not kept. */
    int add(long id, Tokens tokens) {
        int before = numbers.size;
        tokens.addTo(this);
        if (numbers.size > before) {
            ids.add(id);
            leastId = Math.min(leastId, id);
            greatestId = Math.max(greatestId, id);
        }
        return numbers.size - before;
    }

    @Override
    public void add(long number, byte[] text, int length, long payload) {
        if (number < 0 || number > Token.MAX_NUMBER || length > Token.MAX_TEXT) {
            throw new IllegalArgumentException("no token has the number " + number + " and " + length + " bytes");
        }
        int start = (int) owners.last();
        if (start + length + Long.BYTES > texts.length) {
            texts = Arrays.copyOf(texts, 2 * (start + length + Long.BYTES));
        }
        System.arraycopy(text, 0, texts, start, length);
        numbers.add(number);
        payloads.add(payload);
        owners.add((long) ids.size << Integer.SIZE | (start + length));
    }

    /** Drops whatever has come under an id so far. */
    void remove(long id) {
        if (id >= leastId && id <= greatestId) {
            removedAt.put(id, ids.size);
        }
    }

    long bytes() {
        return (long) numbers.size * POSTING_BYTES + (int) owners.last() + (long) removedAt.size() * REMOVAL_BYTES;
    }

    /** Gives a builder all that was not removed, and describes the segment that they make. */
    SegmentInfo build(SegmentBuilder out) {
        KeySort objects = new KeySort(IntStream.range(0, ids.size)
                .filter(object -> removedAt.isEmpty() || object >= removedAt.getOrDefault(ids.values[object], 0))
                .toArray());
        Arrays.setAll(objects.keys, i -> ids.values[objects.items[i]]);
        objects.sort(0, objects.items.length);
        out.startList(Token.MEMBERS.number(), Token.NO_TEXT, 0, 0);
        Arrays.stream(objects.keys).forEach(id -> out.add(id, 0));

        KeySort postings = new KeySort(postingsOf(objects.items));
        Arrays.setAll(postings.keys, i -> numbers.values[postings.items[i]]);
        emit(postings, 0, postings.items.length, 0, out);
        return SegmentInfo.begun(leastId, greatestId, objects.items.length);
    }

    private int[] postingsOf(int[] objects) {
        int[] starts = new int[ids.size + 1];
        for (int posting = 0; posting < owners.size; posting++) {
            starts[objectOf(posting) + 1] = posting + 1;
        }
        int[] postings = new int[owners.size];
        int count = 0;
        for (int object : objects) {
            for (int posting = starts[object]; posting < starts[object + 1]; posting++) {
                postings[count++] = posting;
            }
        }
        return count == postings.length ? postings : Arrays.copyOf(postings, count);
    }

    /** Sorts a range by its keys, and each run of equal keys by the next bytes of the texts, until it is one list. */
    private void emit(KeySort postings, int from, int to, int depth, SegmentBuilder out) {
        postings.sort(from, to);
        for (int start = from, end; start < to; start = end) {
            long key = postings.keys[start];
            end = start + 1;
            while (end < to && postings.keys[end] == key) {
                end++;
            }
            boolean goesOn = depth == 0 ? (int) owners.last() > 0 : (key & 0xFF) > KEY_TEXT;
            if (goesOn && end - start > 1) {
                for (int i = start; i < end; i++) {
                    postings.keys[i] = textKey(postings.items[i], depth * KEY_TEXT);
                }
                emit(postings, start, end, depth + 1, out);
            } else {
                emitList(postings.items, start, end, out);
            }
        }
    }

    private void emitList(int[] postings, int from, int to, SegmentBuilder out) {
        int first = postings[from];
        out.startList(numbers.values[first], texts, textStart(first), (int) owners.values[first]);
        for (int i = from, previous = -1; i < to; i++) {
            int object = objectOf(postings[i]);
            if (object != previous) {
                out.add(ids.values[object], payloads.values[postings[i]]);
            }
            previous = object;
        }
    }

    private long textKey(int posting, int offset) {
        int start = textStart(posting) + offset;
        int left = (int) owners.values[posting] - start;
        long bytes = Long.reverseBytes(Bytes.getLong(texts, start));
        return (bytes & ~(-1L >>> (Byte.SIZE * Math.min(left, KEY_TEXT)))) | Math.min(left, KEY_TEXT + 1);
    }

    private int textStart(int posting) {
        return posting == 0 ? 0 : (int) owners.values[posting - 1];
    }

    private int objectOf(int posting) {
        return (int) (owners.values[posting] >>> Integer.SIZE);
    }
}
