package io.nigh.postings;

/** The objects that postings are made from: for catching up with those that they do not cover, and for a check. */
public interface TokenSource {
    /** Hears of one object, and returns whether to go on. */
    interface Visitor {
        boolean visit(long id, Tokens tokens);
    }

    /** Visits the live objects from an id on, by ascending id. */
    void forEach(long fromId, Visitor visitor);
}
