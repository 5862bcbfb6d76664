package io.nigh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Databases written in format version 1 open whole, answer as a scan does, and take further changes. */
class FormatVersion1Test {
    static List<StoredDatabase<?>> fixtures() {
        List<StoredDatabase<?>> fixtures =
                new ArrayList<>(List.of(new StoredDatabase<>(1, IndexKind.SIEVE, StoredDatabase.ROTATED)));
        Family.all().forEach(family -> fixtures.add(new StoredDatabase<>(1, IndexKind.SIEVE, family)));
        for (IndexKind kind : IndexKind.values()) {
            if (kind != IndexKind.SIEVE) {
                // Whole distances are stored more compactly than others, so each kind has both.
                fixtures.add(new StoredDatabase<>(1, kind, Family.WORDS));
                fixtures.add(new StoredDatabase<>(1, kind, Family.TOWNS));
            }
        }
        return fixtures;
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void opensWholeAnswersAndTakesChanges(StoredDatabase<?> fixture, @TempDir Path folder) throws IOException {
        fixture.examine(folder, _ -> {});
    }
}
