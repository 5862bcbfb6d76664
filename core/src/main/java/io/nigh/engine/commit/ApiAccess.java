package io.nigh.engine.commit;

import io.nigh.Cost;
import io.nigh.Distribution;
import io.nigh.Filter;
import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.filter.Condition;
import io.nigh.index.IndexFactory;
import io.nigh.index.SettingValues;
import io.nigh.util.Meter;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members of the API's classes that only the engine may use. Making them public would promise them to users for
 * good, so the API's package hands them over here, in a package that is not exported.
 */
public abstract class ApiAccess {
    private static volatile @Nullable ApiAccess instance;

    /** Returns the one instance. */
    public static ApiAccess get() {
        ApiAccess known = instance;
        return known != null ? known : load();
    }

    /** Takes the instance from {@link Cost}'s initializer. */
    public static void install(ApiAccess access) {
        instance = access;
    }

    private static ApiAccess load() {
        try {
            MethodHandles.lookup().ensureInitialized(Cost.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Cost is public", e);
        }
        return Objects.requireNonNull(instance);
    }

    /** Returns what a meter has counted so far. */
    public abstract Cost cost(Meter meter);

    /** Returns the distribution of a sample of distances. */
    public abstract Distribution distribution(double[] distances);

    /** Returns what makes the readers and writers of a kind of index. */
    public abstract IndexFactory factory(IndexKind kind);

    /** Returns an index's settings, parsed. */
    public abstract SettingValues settings(IndexSpec spec);

    /** Returns a filter's syntax tree. */
    public abstract Condition condition(Filter filter);
}
