package io.nigh.records;

import io.nigh.error.NighException;
import io.nigh.filter.ValueTokens;
import io.nigh.postings.Postings;
import io.nigh.postings.TokenSource;
import io.nigh.postings.Tokens;
import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The keys, attributes and placements of one commit. Opening reads nothing, and any number of threads may share it. */
public sealed class Records permits RecordWriter {
    /** The id of a key that is not there. */
    public static final long ABSENT = Tree.ABSENT;

    private static final int ROOT_NUMBERS = 6;

    /** From id to key and attributes. */
    final Tree rows;

    /** From a {@linkplain KeyDigest digest} to the id of one key that has it. */
    final Tree keys;

    /** From a digest to the ids of the other keys that have it. It is nearly always empty. */
    final Tree collisions;

    /** From id to index page. */
    final Tree placements;

    /** Only a {@link RecordWriter} changes these two. */
    long size;

    long namesPage;

    /** Format 1 has none, and its postings then cover no id. */
    final byte[] postingsRoot;

    private final Pages pages;
    private final Postings postings;
    private volatile @Nullable AttributeNames names;

    /** Opens the records whose roots {@link RecordWriter#flush} returned. */
    public Records(Pages pages, byte[] roots) {
        this(pages, roots, where -> new Tree(pages, where));
    }

    Records(Pages pages, byte[] roots, Function<Tree.Roots, Tree> tree) {
        ByteReader in = new ByteReader(roots);
        this.pages = pages;
        this.size = in.getVarLong();
        long[] tops = {in.getVarLong(), in.getVarLong(), in.getVarLong(), in.getVarLong()};
        this.namesPage = in.getVarLong();
        this.postingsRoot = in.hasMore() ? in.getBytes() : Node.NO_BYTES;
        this.postings = new Postings(pages, postingsRoot);
        // The pages of the overlays are left out where there are none, as in format 1.
        LongSupplier overlay = () -> in.hasMore() ? in.getVarLong() : Pages.NONE;
        this.rows = tree.apply(new Tree.Roots(tops[0], overlay.getAsLong(), true));
        this.keys = tree.apply(new Tree.Roots(tops[1], overlay.getAsLong(), false));
        this.collisions = tree.apply(new Tree.Roots(tops[2], overlay.getAsLong(), false));
        this.placements = tree.apply(new Tree.Roots(tops[3], overlay.getAsLong(), false));
    }

    /** Returns the roots of a database that has no records yet. */
    public static byte[] noRoots() {
        return new ByteWriter()
                .putRaw(new byte[ROOT_NUMBERS], 0, ROOT_NUMBERS)
                .putBytes(Postings.emptyRoot())
                .toArray();
    }

    /** Returns how many rows there are. */
    public long size() {
        return size;
    }

    /** Returns the id that a key has, or {@link #ABSENT}. */
    public long id(String key, Meter meter) {
        long digest = KeyDigest.of(key);
        long id = keys.number(digest, meter);
        if (id == ABSENT || hasKey(id, key, meter)) {
            return id;
        }
        for (long other : collidingIds(digest, meter)) {
            if (hasKey(other, key, meter)) {
                return other;
            }
        }
        return ABSENT;
    }

    /** Returns the row with an id, or null if there is none. */
    public @Nullable Row row(long id, Meter meter) {
        Tree.Entry entry = rows.get(id, meter);
        return entry == null ? null : decode(entry);
    }

    /** Returns the row that has so many before it in the order of ids. A random rank picks each row equally often. */
    public Row rowAt(long rank, Meter meter) {
        return decode(rows.select(Objects.checkIndex(rank, size), meter));
    }

    /** Returns the index page where an object was last placed, or {@link Pages#NONE}. */
    public long page(long id, Meter meter) {
        long page = placements.number(id, meter);
        return page == ABSENT ? Pages.NONE : page;
    }

    /** Iterates in the order of ids. A writer may remove the rows that it has been given meanwhile. */
    public Iterator<Row> rows(Meter meter) {
        return rowsFrom(0, meter);
    }

    private Iterator<Row> rowsFrom(long firstId, Meter meter) {
        return new Iterator<>() {
            private Run leaf = new Run(0);
            private int index;
            private long nextId = firstId;

            @Override
            public boolean hasNext() {
                if (index == leaf.count) {
                    leaf = rows.from(nextId, meter);
                    index = 0;
                }
                return index < leaf.count;
            }

            @Override
            public Row next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                nextId = leaf.keys[index] + 1;
                return decode(new Tree.Entry(leaf.keys[index], leaf.numbers[index], leaf.bytes[index++]));
            }
        };
    }

    /** Iterates over the rows with some ids, which must all be there. */
    public Iterator<Row> rows(LongStream ids, Meter meter) {
        return ids.mapToObj(id -> Objects.requireNonNull(row(id, meter))).iterator();
    }

    /** Returns every name that an attribute has had, oldest first. */
    public Set<String> attributeNames() {
        return names().all();
    }

    /** Returns the postings of the keys and attributes. A writer's are those with which it was opened. */
    public Postings postings() {
        return postings;
    }

    /** Returns the {@linkplain ValueTokens column} under which postings list an attribute, or {@link #ABSENT}. */
    public int column(String name) {
        int number = names().find(name);
        return number < 0 ? (int) ABSENT : ValueTokens.KEY_COLUMN + 1 + number;
    }

    /** Names each page that the records own, once. */
    public void forEachPage(LongConsumer action) {
        postings.forEachPage(action);
        List.of(rows, keys, collisions, placements).forEach(tree -> tree.forEachPage(action));
        if (namesPage != Pages.NONE) {
            action.accept(namesPage);
        }
    }

    /** Verifies the trees, and that every row and nothing else has a key and a placement. Describes each fault. */
    public void check(Consumer<String> problems) {
        Meter meter = new Meter();
        List<Long> colliding = new ArrayList<>();
        collisions.walk(entry -> colliding.addAll(ids(entry)), problems);
        requireAll("keys", keys.walk(_ -> {}, problems) + colliding.size(), problems);
        requireAll("placements", placements.walk(_ -> {}, problems), problems);
        try {
            requireAll("rows", rows.walk(entry -> check(decode(entry), meter, problems), problems), problems);
            postings.check(tokenSource(meter), problems);
        } catch (NighException damage) {
            problems.accept(String.valueOf(damage.getMessage()));
        }
    }

    /** Hands over every row that can still be read, in the order of ids, and describes what cannot. */
    public void salvage(Consumer<Row> recovered, Consumer<String> problems) {
        IntFunction<String> naming = salvageNames(problems);
        rows.walk(entry -> recovered.accept(RowCodec.decode(entry, naming)), problems);
    }

    private IntFunction<String> salvageNames(Consumer<String> problems) {
        try {
            return names()::name;
        } catch (NighException damage) {
            problems.accept(damage.getMessage() + " (it has the attribute names, so they are numbered instead)");
            return number -> "attribute" + (number + 1);
        }
    }

    private void check(Row row, Meter meter, Consumer<String> problems) {
        if (id(row.key(), meter) != row.id()) {
            problems.accept("key '" + row.key() + "' does not lead to its object " + row.id());
        }
        if (page(row.id(), meter) == Pages.NONE) {
            problems.accept("the object with key '" + row.key() + "' is in no index page");
        }
    }

    private void requireAll(String what, long found, Consumer<String> problems) {
        if (found != size) {
            problems.accept("there are " + size + " objects, but " + found + " " + what + " can be read");
        }
    }

    final AttributeNames names() {
        AttributeNames known = names;
        if (known == null) {
            known = new AttributeNames(pages, namesPage);
            names = known;
        }
        return known;
    }

    final Tokens tokens(Row row, ValueTokens maker) {
        return sink -> {
            maker.addKey(row.key(), sink);
            row.stored().forEach((name, value) -> maker.addAttribute(column(name), value, sink));
        };
    }

    final TokenSource tokenSource(Meter meter) {
        return (fromId, visitor) -> {
            ValueTokens maker = new ValueTokens();
            boolean wanted = true;
            for (Iterator<Row> all = rowsFrom(fromId, meter); wanted && all.hasNext(); ) {
                Row row = all.next();
                wanted = visitor.visit(row.id(), tokens(row, maker));
            }
        };
    }

    final List<Long> collidingIds(long digest, Meter meter) {
        return ids(collisions.get(digest, meter));
    }

    private static List<Long> ids(Tree.@Nullable Entry entry) {
        List<Long> ids = new ArrayList<>();
        for (ByteReader in = new ByteReader(entry == null ? Node.NO_BYTES : entry.bytes()); in.hasMore(); ) {
            ids.add(in.getVarLong());
        }
        return ids;
    }

    private boolean hasKey(long id, String key, Meter meter) {
        Tree.Entry entry = rows.get(id, meter);
        return entry != null && RowCodec.key(entry).equals(key);
    }

    private Row decode(Tree.Entry entry) {
        return RowCodec.decode(entry, number -> names().name(number));
    }
}
