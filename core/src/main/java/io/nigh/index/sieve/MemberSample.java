package io.nigh.index.sieve;

import io.nigh.storage.Pages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Draws live members evenly from a whole directory, and reads a bounded number of its clusters to do so. */
final class MemberSample {
    /** Members are drawn a few neighbours at a time, from so many places. */
    private static final int PLACES = 512;

    /** Looks at a member, and returns whether to go on. */
    interface Visitor {
        boolean visit(ClusterView cluster, int member);
    }

    private record Share(int slot, int members) {}

    private MemberSample() {}

    /** Visits about so many members, each once, cluster by cluster in a random order. */
    static void draw(Directory directory, Pages pages, int count, Visitor visitor) {
        SplittableRandom random = new SplittableRandom(directory.wear.count());
        ClusterView cluster = new ClusterView(pages, directory.marks);
        for (Share share : shares(directory, count, random)) {
            cluster.open(directory.clusters.page(share.slot));
            int member = random.nextInt(cluster.count());
            for (int left = share.members; left > 0; member = (member + 1) % cluster.count()) {
                if (!cluster.isDeleted(member)) {
                    left--;
                    if (!visitor.visit(cluster, member)) {
                        return;
                    }
                }
            }
        }
    }

    /** Lays the places at equal distances along all members, and counts those that fall in each cluster. */
    private static List<Share> shares(Directory directory, int count, SplittableRandom random) {
        double placesPerMember = (double) PLACES / directory.wear.count();
        double reached = random.nextDouble();
        List<Share> shares = new ArrayList<>();
        for (int slot = 0; slot < directory.clusters.capacity(); slot++) {
            int live = directory.liveCount(slot);
            int before = (int) reached;
            reached += live * placesPerMember;
            int places = (int) reached - before;
            if (places > 0) {
                shares.add(new Share(slot, Math.min(live, places * Math.ceilDiv(count, PLACES))));
            }
        }
        Collections.shuffle(shares, random);
        return shares;
    }
}
