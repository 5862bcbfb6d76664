package io.nigh.engine.commit;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.metric.space.Space;
import io.nigh.postings.Postings;
import io.nigh.postings.TokenSource;
import io.nigh.search.Search;
import io.nigh.tokens.TokenPlan;
import io.nigh.tokens.TokenScheme;
import io.nigh.tokens.Verifier;
import io.nigh.util.Meter;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The postings of a commit's objects under their own tokens, and the plan that searches them. */
public final class TokenSearch {
    private final Commit<?> commit;
    private final Postings postings;
    private final @Nullable TokenScheme scheme;

    TokenSearch(Commit<?> commit) {
        this.commit = commit;
        this.postings = new Postings(commit.pages(), commit.catalog().postings());
        this.scheme = schemeOf(commit.space(), commit.catalog().index().spec());
    }

    /** Returns null if such a database has no such postings. Only the sieve does: other kinds are there to be measured. */
    public static @Nullable TokenScheme schemeOf(Space<?> space, IndexSpec index) {
        return index.kind() == IndexKind.SIEVE ? TokenScheme.of(space) : null;
    }

    public Postings postings() {
        return postings;
    }

    /** Returns figures about the postings by camel-case name, if this database has such. */
    public Map<String, Double> details() {
        if (scheme == null) {
            return Map.of();
        }
        long[] bytes = {0};
        postings.forEachPage(page -> bytes[0] += commit.pages().length(page));
        long covered = Math.min(postings.coveredBelow(), commit.catalog().nextId());
        return new TreeMap<>(Map.of(
                "postingBytes", (double) bytes[0],
                "postingSegments", (double) postings.segments().size(),
                "idsWithoutPostings", (double) (commit.catalog().nextId() - covered)));
    }

    /** Verifies that the postings hold the tokens of the objects, and describes each fault. */
    public void check(Consumer<String> problems) {
        if (scheme != null && postings.coveredBelow() > 0) {
            postings.check((fromId, visitor) -> visit(scheme, fromId, visitor), problems);
        }
    }

    private void visit(TokenScheme tokens, long fromId, TokenSource.Visitor visitor) {
        Meter meter = new Meter();
        for (EntryWalk<?> walk = new EntryWalk<>(commit, commit.records().rows(meter), meter); walk.hasNext(); ) {
            StoredEntry<?> entry = walk.next();
            if (entry.row.id() >= fromId
                    && !visitor.visit(entry.row.id(), sink -> tokens.addTokens(entry.object, sink))) {
                return;
            }
        }
    }

    /** Runs a search to its end and returns true, or else leaves it, perhaps begun, to the index. */
    boolean run(Search search) {
        // The learned order is one of the index's regions.
        if (scheme == null
                || postings.coveredBelow() != Postings.ALL
                || search.isLearned()
                || TokenPlan.current() == TokenPlan.SWEEP) {
            return false;
        }
        Verifier verifier = new Verifier(
                search, id -> commit.measure(id, search), commit.setup().pageSize());
        if (scheme.search(postings, verifier)) {
            return true;
        }
        search.passOverMatches();
        return false;
    }
}
