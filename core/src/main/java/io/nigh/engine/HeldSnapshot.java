package io.nigh.engine;

import io.nigh.Snapshot;
import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.Lease;

/** A view that holds one commit until it is closed. */
public final class HeldSnapshot<T> extends BaseView<T> implements Snapshot<T> {
    private final Lease<T> lease;

    HeldSnapshot(BaseView<T> origin) {
        super(origin.metric(), origin.warnings());
        this.lease = new Lease<>(origin.hold(), "the snapshot");
    }

    @Override
    public Commit<T> hold() {
        return lease.hold();
    }

    @Override
    public Catalog catalog() {
        return lease.catalog();
    }

    @Override
    public void close() {
        lease.close();
    }
}
