package io.nigh.bench.joins;

/** A specialist for one self-join, with its objects in memory in the form that suits it. Making its index is timed. */
interface Peer {
    String name();

    void join(Answer answer);
}
