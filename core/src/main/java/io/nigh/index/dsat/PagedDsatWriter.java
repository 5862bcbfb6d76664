package io.nigh.index.dsat;

import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.index.Spool;
import io.nigh.index.Workspace;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.DsatSettings;
import io.nigh.storage.Pages;
import io.nigh.storage.Scratch;
import io.nigh.util.Meter;
import io.nigh.util.Rounding;

/** Inserts into a DSAT* or DSAT+ (section 4.2). It deletes by marking, and builds anew when too many are marked. */
final class PagedDsatWriter implements IndexWriter {
    private final DsatIndex layout;
    private final IndexSetup setup;
    private final Workspace workspace;
    private final int maxArity;
    private final double rebuildAt;
    private final boolean bulk;
    private TreeHeader header;

    PagedDsatWriter(DsatIndex layout, IndexSetup setup, Workspace workspace) {
        this.layout = layout;
        this.setup = setup;
        this.workspace = workspace;
        this.maxArity = Insertion.maxArity(setup.space(), setup.settings());
        this.rebuildAt = setup.settings().get(DsatSettings.REBUILD_AT);
        this.bulk = setup.settings().get(CommonSettings.LOAD) == CommonSettings.Load.BULK;
        this.header = TreeHeader.decode(workspace.pages().read(setup.root()));
    }

    /** The papers have no bulk loader for it. Here that is insertion in random order, which keeps the tree shallow. */
    @Override
    public void add(Items items) {
        rebuildIfDue();
        if (bulk) {
            RandomOrder.forEach(items, workspace.pages(), this::insert);
        } else {
            items.forEach(this::insert);
        }
    }

    @Override
    public void remove(long id, long page) {
        TreePage holder = new TreePage(page, workspace.read(page));
        holder.nodeOf(id).deleted = true;
        header.marked++;
        workspace.write(page, holder.encode());
    }

    /** A tree that is built anew in another order may take more room than its few marked nodes did. */
    @Override
    public boolean refit() {
        if (header.marked == 0) {
            return true;
        }
        long before = storedBytes();
        rebuild();
        return storedBytes() <= before;
    }

    private long storedBytes() {
        long[] bytes = {0};
        header.forEachPage(workspace.pages(), page -> bytes[0] += Pages.storedBytes(page.bytes()));
        return bytes[0];
    }

    @Override
    public void flush() {
        rebuildIfDue();
        workspace.pages().write(setup.root(), header.encode());
    }

    private void insert(Item x) {
        OpenPages pages = new OpenPages(workspace, header, setup.pageSize());
        if (header.top == Pages.NONE) {
            TreePage first = pages.create();
            header.top = first.number;
            header.pointed = layout == DsatIndex.STAR ? first.number : Pages.NONE;
            append(x, newList(first, NeighbourList.ABOVE_ROOT, Pages.NONE), first, pages);
        } else {
            insertBelowRoot(x, pages);
        }
        pages.writeChanged();
    }

    /** Algorithm 1, reading the pages on the path. A first child goes into the page of its parent. */
    private void insertBelowRoot(Item x, OpenPages pages) {
        TreePage page = pages.get(header.top);
        PagedNode a = page.list(NeighbourList.ABOVE_ROOT).nodes().getFirst();
        Insertion insertion = new Insertion(x.id(), workspace.distancesFrom(x.object()), a, 0);
        while (true) {
            if (insertion.distance() > a.radius) {
                a.radius = Rounding.up(insertion.distance());
                page.dirty = true;
            }
            if (a.isLeaf()) {
                a.childPage = page.number;
                append(x, newList(page, a.timestamp(), page.number), page, pages);
                return;
            }
            TreePage below = pages.get(a.childPage);
            NeighbourList neighbours = below.list(a.timestamp());
            neighbours.parentPage = page.number;
            PagedNode c =
                    insertion.descend(neighbours.nodes(), neighbours.nodes().size() < maxArity);
            if (c == null) {
                append(x, neighbours, below, pages);
                return;
            }
            a = c;
            page = below;
        }
    }

    private NeighbourList newList(TreePage page, long owner, long parentPage) {
        NeighbourList list = new NeighbourList(owner, layout == DsatIndex.PLUS, parentPage);
        page.lists.add(list);
        return list;
    }

    private void append(Item x, NeighbourList list, TreePage page, OpenPages pages) {
        header.nodes++;
        list.nodes().add(new PagedNode(x, header.nodes, page.number));
        page.dirty = true;
        workspace.place(x.id(), page.number);
        if (page.overflows(setup.pageSize())) {
            switch (layout) {
                case STAR -> StarOverflow.resolve(pages, page, list);
                case PLUS -> PlusOverflow.resolve(pages, page, list);
            }
        }
    }

    private void rebuildIfDue() {
        if (header.marked > rebuildAt * header.nodes) {
            rebuild();
        }
    }

    private void rebuild() {
        try (Scratch scratch = workspace.pages().scratch()) {
            Spool live = new Spool(scratch, RandomOrder.BUFFER_BYTES);
            header.forEachPage(workspace.pages(), page -> {
                workspace.meter().pagesRead += Meter.pages(page.bytes(), setup.pageSize());
                page.nodes().stream().filter(node -> !node.deleted).forEach(node -> live.add(node.item()));
                workspace.free(page.number);
            });
            header = new TreeHeader();
            RandomOrder.forEach(live, workspace.pages(), this::insert);
        }
    }
}
