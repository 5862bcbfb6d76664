package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.NodeEntry;
import java.util.List;

/**
 * The content of a node to be, with the parent distances measured from its routing object.
 *
 * @param centre the routing object
 */
public record NodeDraft(byte[] centre, Distance radius, List<NodeEntry> entries) {}
