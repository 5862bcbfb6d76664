package io.nigh.engine;

import io.nigh.Snapshot;
import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.util.Lifetime;

/** A view that holds one commit until it is closed. */
public final class HeldSnapshot<T> extends BaseView<T> implements Snapshot<T> {
    private final Commit<T> commit;
    private final Lifetime lifetime = new Lifetime("the snapshot");

    HeldSnapshot(BaseView<T> origin) {
        super(origin.metric(), origin.warnings());
        this.commit = origin.hold();
    }

    @Override
    public Commit<T> hold() {
        lifetime.requireOpen();
        commit.lifetime().requireOpen();
        return commit.share();
    }

    @Override
    public Catalog catalog() {
        return commit.catalog();
    }

    @Override
    public void close() {
        if (lifetime.end()) {
            commit.close();
        }
    }
}
