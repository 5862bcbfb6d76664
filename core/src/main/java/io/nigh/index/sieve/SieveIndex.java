package io.nigh.index.sieve;

import io.nigh.index.IndexFactory;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.SettingValues;
import io.nigh.index.Workspace;
import io.nigh.metric.space.Space;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.SieveSettings;
import io.nigh.storage.Pages;

/** The index kind {@code sieve}. */
public final class SieveIndex implements IndexFactory {
    @Override
    public SettingValues defaults() {
        return SettingValues.EMPTY
                .define(CommonSettings.PAGE_SIZE, 4096)
                .define(CommonSettings.LOAD, CommonSettings.Load.BULK)
                .define(SieveSettings.CLUSTER_SIZE, 512);
    }

    /** Accepts any space: each field is bounded on its own, so their sum need not be a metric. */
    @Override
    public void validate(Space<?> space, SettingValues settings) {}

    @Override
    public boolean shedsDeletes() {
        return true;
    }

    @Override
    public IndexReader reader(IndexSetup setup, Pages pages) {
        return new SieveReader(setup, pages, Directory.loadAll(setup, pages));
    }

    @Override
    public IndexWriter writer(IndexSetup setup, Workspace workspace) {
        return new SieveWriter(setup, workspace);
    }
}
