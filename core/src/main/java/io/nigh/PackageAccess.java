package io.nigh;

import io.nigh.engine.commit.ApiAccess;
import io.nigh.filter.Condition;
import io.nigh.index.IndexFactory;
import io.nigh.index.SettingValues;
import io.nigh.util.Meter;

/** Opens this package's hidden members to the engine. It is the only class here that is not API. */
final class PackageAccess extends ApiAccess {
    @Override
    public Cost cost(Meter meter) {
        return new Cost(meter);
    }

    @Override
    public Distribution distribution(double[] distances) {
        return new Distribution(distances);
    }

    @Override
    public IndexFactory factory(IndexKind kind) {
        return kind.factory();
    }

    @Override
    public SettingValues settings(IndexSpec spec) {
        return spec.values();
    }

    @Override
    public Condition condition(Filter filter) {
        return filter.condition();
    }
}
