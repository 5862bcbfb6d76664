package io.nigh.engine.select;

import io.nigh.filter.Span;
import io.nigh.postings.Postings;
import io.nigh.search.IdSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A condition as far as postings can answer it, among the ids that they cover. It gives two sets: the ids that surely
 * pass, and those that may. "Not" swaps the two.
 */
sealed interface Lookup {
    /** Returns about how many ids may pass, without reading any. */
    long most();

    /** Returns about how many surely pass. */
    long least();

    /** Returns what {@link #ids} would cost, in postings. */
    long cost();

    /** Returns true if the two sets are the same. */
    boolean isExact();

    /** Returns a new set. */
    IdSet ids(boolean surely);

    /** The lists of a range of tokens, which have so many ids. */
    record Lists(Postings postings, Span span, long count, LongConsumer touched) implements Lookup {
        /** Testing a token's text costs as much as reading so many ids. */
        private static final int TEXT_COST = 10;

        @Override
        public long most() {
            return count;
        }

        @Override
        public long least() {
            return isExact() ? count : 0;
        }

        @Override
        public long cost() {
            return span.onText() == null ? count : TEXT_COST * count;
        }

        @Override
        public boolean isExact() {
            return span.sure() && span.onText() == null;
        }

        @Override
        public IdSet ids(boolean surely) {
            return addTo(new IdSet(), surely);
        }

        IdSet addTo(IdSet set, boolean surely) {
            if (surely && !span.sure()) {
                return set;
            }
            Postings.TextTest test =
                    span.onText() == null ? null : (text, length) -> span.accepts(text, length, surely);
            postings.read(span.from(), span.to(), test, touched, new Postings.IdSink() {
                @Override
                public void id(long id) {
                    set.add(id);
                }

                @Override
                public void word(long firstId, long bits) {
                    set.addWord(firstId / Long.SIZE, bits);
                }
            });
            return set;
        }
    }

    /** Ids that are known to pass. */
    record Known(IdSet set) implements Lookup {
        @Override
        public long most() {
            return set.count();
        }

        @Override
        public long least() {
            return set.count();
        }

        @Override
        public long cost() {
            return set.count();
        }

        @Override
        public boolean isExact() {
            return true;
        }

        @Override
        public IdSet ids(boolean surely) {
            return new IdSet().addAll(set);
        }
    }

    /** A test that only rows can answer. */
    record Unknown(long size, long nextId) implements Lookup {
        @Override
        public long most() {
            return size;
        }

        @Override
        public long least() {
            return 0;
        }

        @Override
        public long cost() {
            return nextId / Long.SIZE;
        }

        @Override
        public boolean isExact() {
            return false;
        }

        @Override
        public IdSet ids(boolean surely) {
            return IdSet.range(0, surely ? 0 : nextId);
        }
    }

    record Not(Lookup inner, long size, long nextId) implements Lookup {
        @Override
        public long most() {
            return Math.max(0, size - inner.least());
        }

        @Override
        public long least() {
            return Math.max(0, size - inner.most());
        }

        @Override
        public long cost() {
            return inner.cost() + nextId / Long.SIZE;
        }

        @Override
        public boolean isExact() {
            return inner.isExact();
        }

        @Override
        public IdSet ids(boolean surely) {
            return IdSet.range(0, nextId).removeAll(inner.ids(!surely));
        }
    }

    record Union(List<Lookup> parts, long most, long least, long cost) implements Lookup {
        static Lookup of(List<Lookup> parts) {
            long most = 0;
            long least = 0;
            long cost = 0;
            for (Lookup part : parts) {
                most += part.most();
                least = Math.max(least, part.least());
                cost += part.cost();
            }
            return parts.size() == 1 ? parts.getFirst() : new Union(parts, most, least, cost);
        }

        @Override
        public boolean isExact() {
            return parts.stream().allMatch(Lookup::isExact);
        }

        @Override
        public IdSet ids(boolean surely) {
            IdSet set = new IdSet();
            for (Lookup part : parts) {
                if (part instanceof Lists lists) {
                    lists.addTo(set, surely);
                } else {
                    set.addAll(part.ids(surely));
                }
            }
            return set;
        }
    }

    /** Parts that must all hold, the narrowest first. */
    record Intersection(List<Lookup> parts, long most, long least, long cost) implements Lookup {
        static Lookup of(List<Lookup> unordered) {
            List<Lookup> parts = unordered.stream()
                    .sorted(Comparator.comparingLong(Lookup::most))
                    .toList();
            long most = parts.getFirst().most();
            long cost = parts.getFirst().cost();
            for (Lookup part : parts.subList(1, parts.size())) {
                cost += isWorthReading(part, most) ? part.cost() : 0;
            }
            return parts.size() == 1 ? parts.getFirst() : new Intersection(parts, most, 0, cost);
        }

        /** A part that would take longer to read than the rows that are left is left to them. */
        private static boolean isWorthReading(Lookup part, long left) {
            return part.cost() <= left * Selection.POSTINGS_PER_ROW;
        }

        @Override
        public boolean isExact() {
            return parts.stream().allMatch(part -> part.isExact() && isWorthReading(part, most));
        }

        @Override
        public IdSet ids(boolean surely) {
            IdSet set = parts.getFirst().ids(surely);
            for (Lookup part : parts.subList(1, parts.size())) {
                if (surely || isWorthReading(part, most)) {
                    set.retainAll(part.ids(surely));
                }
            }
            return set;
        }
    }
}
