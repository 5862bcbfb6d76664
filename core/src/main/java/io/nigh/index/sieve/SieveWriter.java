package io.nigh.index.sieve;

import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.index.Spool;
import io.nigh.index.Workspace;
import io.nigh.settings.CommonSettings;
import io.nigh.storage.Pages;
import io.nigh.storage.Scratch;
import io.nigh.util.ByteWriter;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides between editing clusters and fitting a new sketch. The index is built anew within one commit only if it is
 * small or the commit is about as large; otherwise a {@link Refit} does it in steps.
 */
final class SieveWriter implements IndexWriter {
    /** A refit moves at least so many objects for each change, so that it ends before the next is due. */
    private static final int MOVES_PER_CHANGE = 4;

    /** How many clusters a refit moves in a step of {@link #optimize}, which may be under a time limit. */
    private static final int SHORT_STEP = 2;

    private final IndexSetup setup;
    private final Workspace workspace;
    private final Loader loader;
    private final boolean loadsInBulk;

    /** Takes the new objects. It is null while the index is empty. */
    private @Nullable ClusterEditor editor;

    /** The refit under way, whose incoming side is the editor. */
    private @Nullable Refit refit;

    /** How many objects came or went since the last {@link #keepUp}. */
    private long changes;

    SieveWriter(IndexSetup setup, Workspace workspace) {
        this.setup = setup;
        this.workspace = workspace;
        this.loader = new Loader(setup, workspace, Capacity.of(setup));
        this.loadsInBulk = setup.settings().get(CommonSettings.LOAD) == CommonSettings.Load.BULK;
        List<Directory> directories = Directory.loadAll(setup, workspace.pages());
        if (!directories.isEmpty()) {
            editor = edit(directories.getFirst());
            refit = directories.size() == 1 ? null : new Refit(loader, edit(directories.getLast()), editor);
        }
    }

    @Override
    public void add(Items items) {
        if (items.size() == 0) {
            return;
        }
        if (loadsInBulk && items.size() >= count() / 2) {
            rebuild(items);
            return;
        }
        for (Iterator<Item> rest = items.iterator(); rest.hasNext(); ) {
            long most = Math.max(1, count() / 8);
            if (editor == null) {
                rebuild(Loader.batch(rest, most, 0));
                continue;
            }
            Directory directory = editor.directory();
            List<Member> members = loader.encode(directory.sketch, Loader.batch(rest, most, directory.rowBytes));
            editor.insert(members);
            for (Member member : members) {
                directory.wear = directory.wear.afterAdding(directory.sketch.isStrained(member.row(), 0));
            }
            changes += members.size();
            if (rest.hasNext()) {
                keepUp();
            }
        }
    }

    @Override
    public void remove(long id, long page) {
        boolean removed = (editor != null && editor.remove(id, page))
                || (refit != null && refit.outgoing().remove(id, page));
        if (!removed) {
            throw new IllegalStateException("object " + id + " was placed in page " + page + ", which is no cluster");
        }
        changes++;
    }

    @Override
    public boolean refit() {
        if (refit != null || (editor != null && !editor.directory().wear.isFresh())) {
            rebuild(List.of());
        }
        return true;
    }

    @Override
    public boolean optimize(int step) {
        if (refit != null) {
            refit.step(SHORT_STEP);
            endIfDone(refit);
            return true;
        }
        return editor != null && editor.tidy();
    }

    @Override
    public void flush() {
        keepUp();
        ByteWriter root = new ByteWriter();
        directories().forEach(directory -> directory.save(workspace.pages(), root));
        workspace.pages().write(setup.root(), root.toArray());
    }

    @Override
    public IndexReader snapshot(Pages committed) {
        return new SieveReader(
                setup, committed, directories().stream().map(Directory::copy).toList());
    }

    /** Does the upkeep that the latest changes call for. */
    private void keepUp() {
        long changed = changes;
        changes = 0;
        ClusterEditor current = editor;
        if (current == null || changed == 0) {
            return;
        }
        Directory directory = current.directory();
        boolean isDue = refit == null && (directory.wear.needsRefit() || current.isLopsided());
        if (count() == 0 || (isDue && (changed >= count() / 2 || directory.isSmall()))) {
            rebuild(List.of());
            return;
        }
        // The leaves of an incoming tree are small on purpose. An outgoing one keeps its marks, since it goes anyway.
        current.settle(refit == null);
        if (refit != null) {
            goOn(refit, changed);
        } else if (isDue && !current.isLopsided() && directory.wear.isOnlyReplaced() && isAsFitted(directory)) {
            directory.wear = directory.wear.afterReview();
        } else if (isDue) {
            refit = Refit.begin(loader, current);
            editor = refit.incoming();
            endIfDone(refit);
        }
    }

    private boolean isAsFitted(Directory directory) {
        Spread fitted = directory.fittedSpread(workspace.pages());
        return fitted != null && fitted.isLike(Spread.of(directory, workspace.pages()));
    }

    private void goOn(Refit underWay, long changed) {
        long moved = 0;
        while (!underWay.isDone() && moved < MOVES_PER_CHANGE * changed) {
            moved += underWay.step(Refit.STEP_CLUSTERS);
        }
        endIfDone(underWay);
    }

    private void endIfDone(Refit underWay) {
        if (underWay.isDone()) {
            underWay.outgoing().directory().forEachPage(workspace.pages()::free);
            underWay.incoming().directory().noteSpread(workspace.pages());
            refit = null;
        }
    }

    /** Builds the index anew from what it holds and some further objects. */
    private void rebuild(Iterable<Item> further) {
        changes = 0;
        try (Scratch scratch = workspace.pages().scratch()) {
            Items all = editor == null && further instanceof Items items ? items : takeAll(further, scratch);
            if (all.size() > 0) {
                Directory directory = loader.build(all, scratch);
                directory.noteSpread(workspace.pages());
                editor = edit(directory);
            }
        }
    }

    /** Empties the index into a spool, and adds some further objects. */
    private Spool takeAll(Iterable<Item> further, Scratch scratch) {
        Spool all = new Spool(scratch, Loader.SPOOL_BYTES);
        for (ClusterEditor old : editors()) {
            old.drain(old.directory().tree.top(), member -> all.add(new Item(member.id(), member.object())));
            old.directory().forEachPage(workspace.pages()::free);
        }
        editor = null;
        refit = null;
        further.forEach(all::add);
        return all;
    }

    private ClusterEditor edit(Directory directory) {
        return new ClusterEditor(directory, workspace, loader.capacity());
    }

    private List<ClusterEditor> editors() {
        return editor == null ? List.of() : refit == null ? List.of(editor) : List.of(editor, refit.outgoing());
    }

    private List<Directory> directories() {
        return editors().stream().map(ClusterEditor::directory).toList();
    }

    private long count() {
        return directories().stream()
                .mapToLong(directory -> directory.wear.count())
                .sum();
    }
}
