package io.nigh.records;

import java.util.stream.IntStream;

/**
 * Committed changes to a tree that are not in its leaves yet, and that count before them. Scattered changes would each
 * rewrite a leaf; here they gather in one page until a leaf can take several at once.
 *
 * <p>The page is a {@link Node} of any length, in which each number is one more than it is, so that a removal has 0.
 */
record Overlay(Node node) {
    /** Returns where a key's change is, or a negative number. */
    int indexOf(long key) {
        int index = node.floor(Node.KEYS, key);
        return index >= 0 && node.key(index) == key ? index : -1;
    }

    /** Returns the number that a change gives its key, which is {@link Tree#ABSENT} for a removal. */
    long number(int index) {
        return node.number(index) - 1;
    }

    Tree.Entry entry(int index) {
        return new Tree.Entry(node.key(index), number(index), node.bytes(index));
    }

    /** Returns how many changes there are to the keys up to this one. */
    int countUpTo(long key) {
        return node.floor(Node.KEYS, key) + 1;
    }

    /** Returns the indexes of the changes that are no removals. */
    IntStream puts() {
        return IntStream.range(0, node.count()).filter(index -> number(index) != Tree.ABSENT);
    }

    /** Returns a leaf's entries without those that are changed here. */
    Run hideIn(Run leaf) {
        if (leaf.count == 0) {
            return leaf;
        }
        Run left = new Run(0);
        int kept = 0;
        int end = countUpTo(leaf.keys[leaf.count - 1]);
        for (int index = countUpTo(leaf.keys[0] - 1); index < end; index++) {
            kept = left.addUpTo(node.key(index), leaf, kept);
        }
        left.add(leaf, kept, leaf.count);
        return left;
    }
}
