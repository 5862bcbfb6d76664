package io.nigh.storage;

/** Moves pages within the open transaction so that the file can be cut shorter. No page changes its number. */
final class Compactor {
    /** The most that an ordinary commit moves: 4 MiB. */
    private static final int BLOCKS_IN_PASSING = 1024;

    /** The most that one step of a full compaction moves, unless a single page is larger: 64 MiB. */
    private static final int BLOCKS_PER_STEP = 16_384;

    /** So few free blocks are never worth a move. */
    private static final int SLACK = 16;

    private final PageWriter writer;
    private final BlockSpace space;
    private final Holes holes;

    /** The blocks below this have been slid together. */
    private int slidTo = Header.SLOTS;

    /** Whether holes count however few they are, and how many more commits may then be spent on the table's nodes. */
    private boolean squeezing;

    private int nodeRounds = 2 * PageTable.MAX_HEIGHT;

    Compactor(PageWriter writer) {
        this.writer = writer;
        this.space = writer.space();
        this.holes = space.holes();
    }

    /** Does the share of an ordinary commit: a little, and only while the file is loose. */
    void inPassing() {
        if (isLoose()) {
            moveDown(BLOCKS_IN_PASSING);
        }
    }

    /** Returns whether over a fifth of the file is free. */
    boolean isLoose() {
        return holes.total() > space.used() / 4 + SLACK;
    }

    /** Does a step of a full compaction, and returns false if it found nothing to do. */
    boolean step() {
        return stepDown() || slide();
    }

    /** Does a step against the few holes that {@link #step} leaves, and returns false if it found nothing to do. */
    boolean squeeze() {
        if (!squeezing) {
            squeezing = true;
            slidTo = Header.SLOTS;
        }
        return step();
    }

    /** Does a step that never makes the file longer, and returns false if it found nothing to do. */
    boolean stepDown() {
        return moveDown(BLOCKS_PER_STEP);
    }

    /** Moves the last pages into holes, until one fits none. */
    private boolean moveDown(int budget) {
        int packedEnd = Header.SLOTS + space.used();
        int moved = 0;
        boolean movedPage = false;
        int nodes = 0;
        for (int block = space.top() - 1; block >= packedEnd && moved < budget; block--) {
            if (space.owner(block) == BlockSpace.NOBODY) {
                continue;
            }
            Extent extent = writer.extentAt(block);
            int target = holes.lowestFit(extent.blocks());
            if (target > block) {
                break;
            }
            if (space.owner(block) > 0) {
                movedPage = true;
            } else {
                nodes++;
            }
            writer.move(block, target);
            moved += extent.blocks();
            block = extent.block();
        }
        // Moving a node rewrites those above it too, so the last few could chase each other for ever.
        return movedPage
                || (nodes > 0 && (holes.total() > nodes * PageTable.MAX_HEIGHT || (squeezing && nodeRounds-- > 0)));
    }

    /**
     * Joins holes that are too small to use, by sending the pages between them to the end of the file. Later steps
     * bring those back, packed.
     */
    private boolean slide() {
        int top = space.top();
        int block = Math.max(slidTo, holes.lowestFit(1));
        if (block >= top || holes.total() <= (squeezing ? 0 : space.used() / 16 + SLACK) || space.heldBySnapshots()) {
            return false;
        }
        for (int moved = 0; block < top && moved < BLOCKS_PER_STEP; block++) {
            if (space.owner(block) != BlockSpace.NOBODY) {
                Extent extent = writer.extentAt(block);
                writer.move(block, holes.end());
                moved += extent.blocks();
                block = extent.block() + extent.blocks() - 1;
            }
        }
        if (squeezing) {
            writer.sendNodesToTheEnd();
        }
        slidTo = block < top ? block : Integer.MAX_VALUE;
        return true;
    }
}
