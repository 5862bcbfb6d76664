package io.nigh.engine.upkeep;

import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.index.Item;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Has each floor check itself, then checks that the floors agree with each other. */
public final class IntegrityCheck {
    private final Commit<?> commit;
    private final FaultList faults;
    private final Meter meter = new Meter();
    private final BitSet owned = new BitSet();
    private long objects;

    public IntegrityCheck(Commit<?> commit) {
        this.commit = commit;
        this.faults = new FaultList(commit.lifetime());
    }

    public List<String> run() {
        faults.attempt("the file", () -> commit.pages().check(faults));
        faults.attempt("the keys", () -> commit.records().check(faults));
        // A broken axiom comes before the broken invariants that follow from it.
        faults.attempt("a sample of the objects", () -> new AxiomCheck<>(commit).report(faults));
        faults.attempt("the index", () -> commit.index().check(faults));
        faults.attempt("the index", this::checkPlacements);
        faults.attempt("the postings", () -> commit.tokens().check(faults));
        faults.attempt("the list of pages", this::checkOwnership);
        return faults.toList();
    }

    /** If each object is where its record says, and the counts agree, then none is missing and none is there twice. */
    private void checkPlacements() {
        BitSet seen = new BitSet();
        commit.index().forEachItemPage(page -> {
            if (mark(seen, page)) {
                faults.attempt("page " + page, () -> checkItems(page));
            } else {
                faults.accept("the index lists page " + page + " twice");
            }
        });
        if (objects != commit.size()) {
            faults.accept("there are " + commit.size() + " objects, but the index holds " + objects);
        }
    }

    private void checkItems(long page) {
        Set<Long> ids = new HashSet<>();
        for (Item item : commit.index().items(page)) {
            objects++;
            long placed = commit.records().page(item.id(), meter);
            if (!ids.add(item.id())) {
                faults.accept("page " + page + " holds object " + item.id() + " twice");
            } else if (placed != page) {
                faults.accept("page " + page + " holds object " + item.id() + ", which "
                        + (placed == Pages.NONE ? "does not exist" : "belongs in page " + placed));
            }
        }
    }

    private void checkOwnership() {
        own(Catalog.PAGE);
        own(commit.setup().root());
        if (commit.catalog().learnt() != Pages.NONE) {
            own(commit.catalog().learnt());
        }
        commit.records().forEachPage(this::own);
        commit.index().forEachPage(this::own);
        commit.tokens().postings().forEachPage(this::own);
        commit.pages().forEachPage(page -> {
            if (!owned.get(Math.toIntExact(page))) {
                faults.accept("page " + page + " is allocated, but nothing refers to it");
            }
            owned.clear((int) page);
        });
        owned.stream().forEach(page -> faults.accept("page " + page + " is in use, but not allocated"));
    }

    private void own(long page) {
        if (!mark(owned, page)) {
            faults.accept("page " + page + " has two owners");
        }
    }

    /** Adds a page to a set, and returns true if it was new there. */
    private static boolean mark(BitSet set, long page) {
        int bit = Math.toIntExact(page);
        boolean fresh = !set.get(bit);
        set.set(bit);
        return fresh;
    }
}
