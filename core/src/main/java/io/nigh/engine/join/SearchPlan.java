package io.nigh.engine.join;

import io.nigh.search.Search;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.List;

/** Searches the right index for each left object. Those of a batch lie close together, so it can share work. */
record SearchPlan(Sides sides) implements JoinPlan {
    @Override
    public void match(List<Participant> batch, Matches found, Meter meter) {
        List<Search> searches = new ArrayList<>(batch.size());
        for (Participant left : batch) {
            searches.add(sides.search(left, sides.partnersOf(left, meter), searches.size(), found, meter));
        }
        sides.right.runTogether(searches);
        for (int place = 0; place < searches.size(); place++) {
            found.addAll(place, searches.get(place));
        }
    }
}
