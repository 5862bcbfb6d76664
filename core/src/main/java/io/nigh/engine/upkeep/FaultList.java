package io.nigh.engine.upkeep;

import io.nigh.error.NighException;
import io.nigh.util.Lifetime;
import io.nigh.util.Watchdog;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The faults that a pass over a database finds, each once, and only so many. */
final class FaultList implements Consumer<String> {
    private static final int MOST = 1000;

    private final Runnable checkpoint;
    private final Set<String> faults = new LinkedHashSet<>();
    private long unlisted;

    FaultList(Lifetime lifetime) {
        this.checkpoint = new Watchdog(lifetime, null, null);
    }

    @Override
    public void accept(String fault) {
        if (faults.size() < MOST) {
            faults.add(fault);
        } else if (!faults.contains(fault)) {
            unlisted++;
        }
    }

    /** Runs a step, notes its failure as a fault, and returns true if it went through. */
    boolean attempt(String what, Runnable step) {
        checkpoint.run();
        try {
            step.run();
            return true;
        } catch (RuntimeException failure) {
            // A close or an interrupt is no fault of the file.
            checkpoint.run();
            accept(
                    failure instanceof NighException
                            ? String.valueOf(failure.getMessage())
                            : "cannot read " + what + ": " + failure);
            return false;
        }
    }

    List<String> toList() {
        List<String> all = new ArrayList<>(faults);
        if (unlisted > 0) {
            all.add("and " + unlisted + " more");
        }
        return List.copyOf(all);
    }
}
