package io.nigh.index.dsat;

import io.nigh.index.IndexFactory;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.SettingValues;
import io.nigh.index.Workspace;
import io.nigh.metric.space.Space;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.DsatSettings;
import io.nigh.storage.Pages;

/** The two layouts of a DSAT in secondary memory. */
public enum DsatIndex implements IndexFactory {
    /** The DSAT*, whose pages are at least half full. */
    STAR,
    /** The DSAT+, which reads fewer pages in a search. */
    PLUS;

    @Override
    public SettingValues defaults() {
        return SettingValues.EMPTY
                .define(CommonSettings.PAGE_SIZE, 4096)
                .define(CommonSettings.LOAD, CommonSettings.Load.INSERT)
                .define(DsatSettings.ARITY, 0)
                .define(DsatSettings.REBUILD_AT, 0.25);
    }

    @Override
    public void validate(Space<?> space, SettingValues settings) {
        IndexFactory.super.validate(space, settings);
        Insertion.maxArity(space, settings);
    }

    @Override
    public boolean shedsDeletes() {
        return true;
    }

    @Override
    public IndexReader reader(IndexSetup setup, Pages pages) {
        return new PagedDsatReader(this, setup, pages);
    }

    @Override
    public IndexWriter writer(IndexSetup setup, Workspace workspace) {
        return new PagedDsatWriter(this, setup, workspace);
    }
}
