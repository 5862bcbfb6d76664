package io.nigh;

import java.util.Arrays;
import java.util.List;

/**
 * The indexes that the shared tests run on: every kind, or those in a property such as
 * {@code -Dnigh.test.index=dsc,mtree:insert=multi-way:page-size=512}.
 */
final class Kinds {
    private static final String CHOSEN = System.getProperty("nigh.test.index", "");

    private Kinds() {}

    static List<IndexSpec> all() {
        return CHOSEN.isEmpty() || CHOSEN.equals("all")
                ? Arrays.stream(IndexKind.values()).map(IndexSpec::of).toList()
                : Arrays.stream(CHOSEN.split(",", -1)).map(Kinds::parse).toList();
    }

    /** Returns the indexes for a test that is too slow for all kinds, unless the property names some or is {@code all}. */
    static List<IndexSpec> chosenOr(IndexKind... usual) {
        return CHOSEN.isEmpty() ? Arrays.stream(usual).map(IndexSpec::of).toList() : all();
    }

    /** Changes a setting, unless the property has fixed it. */
    static IndexSpec vary(IndexSpec spec, String setting, Object value) {
        return CHOSEN.contains(":" + setting + "=") ? spec : spec.with(setting, value.toString());
    }

    /** Gives an index pages so small that a few hundred objects fill many. */
    static IndexSpec withSmallPages(IndexSpec spec) {
        return vary(spec, "page-size", 512);
    }

    private static IndexSpec parse(String text) {
        String[] parts = text.split("[:=]", -1);
        IndexSpec spec = IndexSpec.of(IndexKind.parse(parts[0]));
        for (int i = 1; i < parts.length; i += 2) {
            spec = spec.with(parts[i], parts[i + 1]);
        }
        return spec;
    }
}
