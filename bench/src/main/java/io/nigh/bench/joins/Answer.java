package io.nigh.bench.joins;

import java.util.function.Consumer;

/** The pairs of a self-join, as their count and a checksum that no order changes, and the time that they took. */
final class Answer {
    private long pairs;
    private long checksum;
    private long nanos;

    /** Runs a join up to five times, as far as some seconds allow, and returns its fastest run. */
    static Answer timed(double seconds, Consumer<Answer> join) {
        Answer best = once(join);
        for (long runs = 1, spent = best.nanos; runs < 5 && spent + best.nanos < seconds * 1e9; runs++) {
            Answer next = once(join);
            spent += next.nanos;
            best = next.nanos < best.nanos ? next : best;
        }
        return best;
    }

    private static Answer once(Consumer<Answer> join) {
        Answer answer = new Answer();
        long start = System.nanoTime();
        join.accept(answer);
        answer.nanos = System.nanoTime() - start;
        return answer;
    }

    /** Reads what {@link #toString} wrote. */
    static Answer parse(String text) {
        String[] numbers = text.strip().split(" ", -1);
        Answer answer = new Answer();
        answer.pairs = Long.parseLong(numbers[0]);
        answer.checksum = Long.parseLong(numbers[1]);
        answer.nanos = Long.parseLong(numbers[2]);
        return answer;
    }

    /** Adds a pair of rows, in either order. */
    void add(int one, int other, double distance) {
        long mixed = ((long) Math.min(one, other) << 32 | Math.max(one, other)) * 0x9E3779B97F4A7C15L;
        pairs++;
        checksum += (mixed ^ mixed >>> 31) * (Double.hashCode(distance) * 2L + 1);
    }

    long pairs() {
        return pairs;
    }

    double seconds() {
        return nanos / 1e9;
    }

    /** Fails unless a peer has found the same pairs at the same distances. */
    Answer requireSameAs(Answer own, String peer) {
        if (pairs != own.pairs || checksum != own.checksum) {
            throw new IllegalStateException(peer + " has other pairs: " + pairs + " against " + own.pairs);
        }
        return this;
    }

    @Override
    public String toString() {
        return pairs + " " + checksum + " " + nanos;
    }
}
