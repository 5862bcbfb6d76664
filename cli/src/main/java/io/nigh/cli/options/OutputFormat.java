package io.nigh.cli.options;

import java.util.Locale;

/** The ways to print results. */
public enum OutputFormat {
    TABLE,
    CSV,
    JSONL;

    static OutputFormat parse(String name) {
        for (OutputFormat format : values()) {
            if (format.toString().equalsIgnoreCase(name)) {
                return format;
            }
        }
        throw new IllegalArgumentException("unknown format '" + name + "'; the formats are table, csv, jsonl");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
