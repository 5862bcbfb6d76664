package io.nigh.index.mtree.write;

import io.nigh.index.IndexSetup;
import io.nigh.index.Workspace;
import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.MTreeHeader;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.node.NodeFormat;
import io.nigh.index.mtree.node.Signatures;
import io.nigh.index.mtree.node.StoredDistance;
import io.nigh.metric.space.Space;
import io.nigh.storage.Pages;
import java.util.ArrayList;
import java.util.List;

/** The tree as the writer sees it, with the moves that all ways of changing it share. */
public final class WritableTree {
    public final NodeFormat format;
    public final Radii radii;
    public final MTreeHeader header;
    public final Workspace workspace;

    private final Space<?> space;
    private final long root;
    private final NodeCache nodes;

    public WritableTree(IndexSetup setup, NodeFormat format, Workspace workspace, long cacheBytes) {
        this.format = format;
        this.radii = new Radii(format, setup.space().tolerance());
        this.header = MTreeHeader.decode(workspace.pages().read(setup.root()));
        this.workspace = workspace;
        this.space = setup.space();
        this.root = setup.root();
        this.nodes = new NodeCache(workspace, format, setup.pageSize(), cacheBytes);
    }

    public boolean isEmpty() {
        return header.top == Pages.NONE;
    }

    public Node top() {
        return read(header.top);
    }

    public Node read(long page) {
        return nodes.read(page);
    }

    public void write(Node node) {
        nodes.write(node);
    }

    public void free(Node node) {
        nodes.free(node);
    }

    /** Returns an empty node in a new page, for the caller to fill and write. */
    public Node newNode(int level, long parent) {
        return new Node(workspace.allocate(), level, parent);
    }

    /** Returns an empty top node, for the caller to fill and write. */
    public Node newTop(int level) {
        Node top = newNode(level, Pages.NONE);
        header.top = top.page;
        return top;
    }

    public void flush() {
        nodes.flush();
        workspace.pages().write(root, header.encode());
    }

    public ComponentProbe probeFrom(byte[] object) {
        return ComponentProbe.from(object, space, format, workspace.meter());
    }

    /** Returns the routing object of a node below the top. */
    public byte[] centreOf(Node node) {
        Node parent = read(node.parent);
        return parent.entries.get(parent.indexOf(node.page)).object();
    }

    /** Measures entries of a level from a routing object. */
    public NodeDraft gather(byte[] centre, int level, List<NodeEntry> entries) {
        Signatures signatures = format.signatures(level);
        ComponentProbe probe = probeFrom(centre);
        Distance radius = signatures.upper(signatures.zero());
        List<NodeEntry> measured = new ArrayList<>(entries.size());
        for (NodeEntry entry : entries) {
            Distance distance = probe.to(entry.object());
            radius = radius.max(radii.reach(distance, level, entry));
            measured.add(entry.withToParent(signatures.encode(distance)));
        }
        return new NodeDraft(centre, radius, measured);
    }

    /** Adds an entry to the node at the end of a path, and makes the regions on the way cover it. The caller writes that node. */
    public void put(InsertionPath path, NodeEntry entry) {
        Node target = path.target();
        for (InsertionPath.Step step : path.steps()) {
            Distance reach = radii.reach(step.distance(), target.level, entry);
            setRadius(step.node(), step.index(), radii.enlarged(step.entry().radius(), reach));
        }
        Signatures signatures = format.signatures(target.level);
        StoredDistance toParent = path.steps().isEmpty()
                ? signatures.zero()
                : signatures.encode(path.steps().getLast().distance());
        target.entries.add(entry.withToParent(toParent));
        adopt(target, entry);
    }

    /** Records that an entry is now in a node. */
    public void adopt(Node node, NodeEntry entry) {
        if (node.isLeaf()) {
            workspace.place(entry.ref(), node.page);
        } else {
            Node child = read(entry.ref());
            child.parent = node.page;
            write(child);
        }
    }

    /** Shrinks a node's covering radius if its entries allow it, and then those above it. */
    public void tighten(Node from) {
        for (Node node = from; !node.isTop(); ) {
            Node parent = read(node.parent);
            int index = parent.indexOf(node.page);
            if (!setRadius(
                    parent, index, radii.tightened(parent.entries.get(index).radius(), node))) {
                return;
            }
            node = parent;
        }
    }

    private boolean setRadius(Node node, int index, StoredDistance radius) {
        NodeEntry entry = node.entries.get(index);
        if (entry.radius().sameAs(radius)) {
            return false;
        }
        node.entries.set(index, entry.withRadius(radius));
        write(node);
        return true;
    }
}
