package io.nigh.filter;

/** What a test looks at. */
public sealed interface Subject {
    Subject KEY = new Key();

    /** The object's key. */
    record Key() implements Subject {}

    /** An attribute. A lenient one is taken as it is spelt, and may be one that no object has had. */
    record Attribute(String name, boolean lenient) implements Subject {}
}
