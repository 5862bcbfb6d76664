package io.nigh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Imports run one way between the packages of the command line. */
class PackagesTest {
    /** From the bottom up; the last is {@code io.nigh.cli} itself. */
    private static final List<String> ORDER =
            List.of("terminal", "exit", "options", "batch", "printing", "commands", "demo", "");

    private static final Pattern IMPORT = Pattern.compile("import (?:static )?io\\.nigh\\.cli\\.([a-z]*)");

    @Test
    void eachPackageImportsOnlyThoseBelowIt() throws IOException {
        Path root = SharedData.projectRoot().resolve("cli/src/main/java/io/nigh/cli");
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String own = root.relativize(file.getParent()).toString();
                assertThat(ORDER).contains(own);
                assertThat(IMPORT.matcher(Files.readString(file)).results().map(match -> match.group(1)))
                        .as(file.toString())
                        .isSubsetOf(ORDER.subList(0, ORDER.indexOf(own) + 1));
            }
        }
    }
}
