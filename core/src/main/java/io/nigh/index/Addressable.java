package io.nigh.index;

/** A reader whose objects lie in its pages just as they were given, so that they can be read without it. */
public interface Addressable {
    /** Hears where an object lies. */
    interface Visitor {
        void accept(long id, long page, long offset, int length);
    }

    /** Names the place of each live object, reading none of them. Those of one page come together. */
    void forEachAddress(Visitor visitor);
}
