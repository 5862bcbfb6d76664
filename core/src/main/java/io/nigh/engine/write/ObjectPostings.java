package io.nigh.engine.write;

import io.nigh.IndexSpec;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.TokenSearch;
import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.postings.PostingsWriter;
import io.nigh.postings.TokenSource;
import io.nigh.postings.Tokens;
import io.nigh.records.Row;
import io.nigh.storage.WritablePages;
import io.nigh.tokens.TokenScheme;
import io.nigh.util.Meter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the postings of the objects' own tokens in step with the index. It lives as long as the records' writer. */
public final class ObjectPostings {
    private final Writer<?> writer;
    private final PostingsWriter postings;
    private @Nullable TokenScheme scheme;

    /** The objects of the commit under way, which no reader has yet. */
    private Items added = Items.NONE;

    ObjectPostings(Writer<?> writer, WritablePages pages) {
        Commit<?> latest = writer.latest();
        this.writer = writer;
        this.scheme =
                TokenSearch.schemeOf(latest.space(), latest.catalog().index().spec());
        this.postings = new PostingsWriter(pages, latest.catalog().postings(), this::visit, bytes -> {
            writer.latest().lifetime().requireOpen();
            writer.meter().pagesWritten +=
                    Meter.pages(bytes, writer.latest().setup().pageSize());
        });
    }

    void change(Items removed, Items more) {
        if (scheme != null) {
            if (writer.latest().size() == 0) {
                postings.clear();
            }
            removed.forEach(item -> postings.remove(item.id()));
            more.forEach(item -> postings.add(item.id(), tokens(item.object())));
            added = more;
        }
    }

    /** Starts again, with the objects of an index that is built anew. */
    void replace(IndexSpec index, Items all) {
        postings.clear();
        scheme = TokenSearch.schemeOf(writer.latest().space(), index);
        if (scheme != null) {
            all.forEach(item -> postings.add(item.id(), tokens(item.object())));
        }
    }

    /** Does a bounded step of completing and merging, and returns true if more are needed. A commit follows. */
    public boolean optimize() {
        return scheme != null && postings.optimize();
    }

    /** Writes all changes, and returns the root. */
    byte[] flush() {
        byte[] root = scheme == null ? new byte[0] : postings.flush();
        added = Items.NONE;
        return root;
    }

    private void visit(long fromId, TokenSource.Visitor visitor) {
        Commit<?> latest = writer.latest();
        for (long id = fromId; id < latest.catalog().nextId(); id++) {
            Row row = writer.records().row(id, writer.meter());
            if (row != null && !visitor.visit(id, tokens(latest.object(row, writer.meter())))) {
                return;
            }
        }
        for (Item item : added) {
            if (item.id() >= fromId && !visitor.visit(item.id(), tokens(item.object()))) {
                return;
            }
        }
    }

    private Tokens tokens(byte[] object) {
        return sink -> Objects.requireNonNull(scheme).addTokens(object, sink);
    }
}
