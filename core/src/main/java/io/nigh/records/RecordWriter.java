package io.nigh.records;

import io.nigh.filter.ValueTokens;
import io.nigh.postings.PostingsWriter;
import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.util.List;

/**
 * Changes records, from one thread at a time. Its reads see its changes. It may live from commit to commit, and is
 * dropped after a rollback or a failure. It holds at most about 56 MB of changes in the heap.
 */
public final class RecordWriter extends Records {
    private static final long BUFFER_BYTES = 12 << 20;

    private final WritablePages pages;
    private final Meter meter;
    private final PostingsWriter lists;
    private final ValueTokens maker = new ValueTokens();

    /** Opens the records with these roots. The meter counts the pages that changes read and write. */
    public RecordWriter(WritablePages pages, byte[] roots, Meter meter) {
        this(pages, roots, meter, BUFFER_BYTES);
    }

    RecordWriter(WritablePages pages, byte[] roots, Meter meter, long bufferBytes) {
        super(pages, roots, where -> new BufferedTree(pages, where, meter, bufferBytes));
        this.pages = pages;
        this.meter = meter;
        this.lists = new PostingsWriter(pages, postingsRoot, tokenSource(meter), _ -> meter.recordPages++);
    }

    /** Throws what {@link #put} would throw for a row that brings too many new attribute names. */
    public void requireRoomFor(Row row) {
        if (!row.attributes().isEmpty()) {
            names().requireRoomFor(row.attributes().keySet());
        }
    }

    /** Adds a {@linkplain Row#checked checked} row, whose id and key no other has. */
    public void put(Row row) {
        store(row);
        long digest = KeyDigest.of(row.key());
        if (keys.number(digest, meter) == ABSENT) {
            buffered(keys).put(digest, row.id(), Node.NO_BYTES);
        } else {
            List<Long> others = collidingIds(digest, meter);
            others.add(row.id());
            setCollidingIds(digest, others);
        }
        size++;
    }

    /** Replaces the attributes of the row with this id and key. */
    public void update(Row row) {
        lists.remove(row.id());
        store(row);
    }

    private void store(Row row) {
        requireRoomFor(row);
        Tree.Entry entry = RowCodec.encode(row, name -> names().numberOf(name));
        buffered(rows).put(entry.key(), entry.number(), entry.bytes());
        lists.add(row.id(), tokens(row, maker));
    }

    /** Removes a row and its key, if there is one. Its placement stays until {@link #unplace}. */
    public void remove(long id) {
        Tree.Entry entry = rows.get(id, meter);
        if (entry == null) {
            return;
        }
        long digest = KeyDigest.of(RowCodec.key(entry));
        List<Long> others = collidingIds(digest, meter);
        if (others.isEmpty()) {
            buffered(keys).remove(digest);
        } else {
            if (!others.remove(Long.valueOf(id))) {
                buffered(keys).put(digest, others.removeLast(), Node.NO_BYTES);
            }
            setCollidingIds(digest, others);
        }
        buffered(rows).remove(id);
        lists.remove(id);
        if (--size == 0) {
            lists.clear();
        }
    }

    /** Records the index page that has an object. */
    public void place(long id, long page) {
        buffered(placements).put(id, page, Node.NO_BYTES);
    }

    /** Forgets where an object was. */
    public void unplace(long id) {
        buffered(placements).remove(id);
    }

    /** Writes every page anew, as full as it can be. */
    public void repack() {
        List.of(rows, keys, collisions, placements)
                .forEach(tree -> buffered(tree).repack());
    }

    /** Does a bounded step towards postings that cover every row in one segment. Returns true if more are needed. */
    public boolean optimizePostings() {
        return lists.optimize();
    }

    /** Writes all changes to the pages, and returns the roots that lead to them. */
    public byte[] flush() {
        ByteWriter roots = new ByteWriter().putVarLong(size);
        List<Tree> trees = List.of(rows, keys, collisions, placements);
        trees.forEach(tree -> roots.putVarLong(tree.settledRoot()));
        namesPage = names().flush(pages);
        roots.putVarLong(namesPage).putBytes(lists.flush());
        if (trees.stream().anyMatch(tree -> tree.overlay != Pages.NONE)) {
            trees.forEach(tree -> roots.putVarLong(tree.overlay));
        }
        return roots.toArray();
    }

    private void setCollidingIds(long digest, List<Long> ids) {
        ByteWriter out = new ByteWriter();
        ids.forEach(out::putVarLong);
        buffered(collisions).put(digest, ids.isEmpty() ? ABSENT : 0, out.toArray());
    }

    private static BufferedTree buffered(Tree tree) {
        return (BufferedTree) tree;
    }
}
