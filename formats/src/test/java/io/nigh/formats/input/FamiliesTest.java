package io.nigh.formats.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Imports run one way between the families of formats. */
class FamiliesTest {
    /** From the bottom up. */
    private static final List<String> FAMILIES =
            List.of("source", "array", "table", "lines", "csv", "exported", "json", "parquet", "excel");

    private static final Pattern IMPORT = Pattern.compile("import (?:static )?io\\.nigh\\.formats\\.input\\.(\\w+)");

    @Test
    void aFamilyUsesOnlyThoseBelowItAndThePlainValuesOfTheApi() throws IOException {
        Path root = SharedData.projectRoot().resolve("formats/src/main/java/io/nigh/formats/input");
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!file.getParent().equals(root)) {
                    int floor = FAMILIES.indexOf(file.getParent().getFileName().toString());
                    assertThat(floor).as("the floor of %s", file).isNotNegative();
                    assertThat(IMPORT.matcher(Files.readString(file)).results().map(match -> match.group(1)))
                            .as(file.toString())
                            .doesNotContain("Input", "InputOptions", "Detection")
                            .allMatch(name -> FAMILIES.indexOf(name) <= floor);
                }
            }
        }
    }
}
