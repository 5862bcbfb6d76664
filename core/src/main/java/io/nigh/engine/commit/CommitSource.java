package io.nigh.engine.commit;

import io.nigh.metric.Metric;

/** Where queries and joins get the commit that they read: a database, or a snapshot of one. */
public interface CommitSource<T> {
    /** Returns the metric that the database was created with. */
    Metric<T> metric();

    /** Returns the commit that is read now. The caller closes it. */
    Commit<T> hold();

    /** Returns the catalog of that commit, which needs no hold. */
    Catalog catalog();
}
