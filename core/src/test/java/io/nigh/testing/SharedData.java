package io.nigh.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the public data sets that lie beside the checkout. */
public final class SharedData {
    /** Set where CI runs tests a second time as a newcomer would: with no public data, browser or Python. */
    private static final boolean BARE = Boolean.getBoolean("nigh.test.bare");

    private SharedData() {}

    /** Returns the top folder of the checkout. */
    public static Path projectRoot() {
        return Path.of(System.getProperty("nigh.root", ".")).toAbsolutePath().normalize();
    }

    /** Returns the data folder, which may be absent. */
    public static Path folder() {
        return projectRoot()
                .resolveSibling(BARE ? "shared-is-absent" : "shared")
                .resolve("data");
    }

    /** Returns a file of the data folder. Where it is absent the test is skipped, or fails if {@code CI=true}. */
    public static Path file(String name) {
        Path file = folder().resolve(name);
        require(Files.exists(file), "the public data file " + file + " is absent");
        return file;
    }

    /**
     * Skips the test with a notice if something it needs is missing, or fails it if {@code CI=true}. The skip is an
     * exception, so call this outside any assertion that catches them.
     */
    public static void require(boolean present, String notice) {
        if (!present || BARE) {
            if (!BARE && "true".equals(System.getenv("CI"))) {
                throw new IllegalStateException(notice);
            }
            System.err.println("Skipping a test: " + notice);
            assumeTrue(false, notice);
        }
    }
}
