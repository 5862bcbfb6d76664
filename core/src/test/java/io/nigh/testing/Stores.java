package io.nigh.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;

/** What the tests of the LangChain4j and Spring AI stores share. */
public final class Stores {
    private Stores() {}

    /** Stands in for an embedding model: the sum of a random vector for each word, so texts that share words are near. */
    public static float[] embed(String text) {
        float[] sum = new float[64];
        for (String word : text.toLowerCase(Locale.ROOT).split("\\W+", -1)) {
            Random random = new Random(word.hashCode());
            for (int i = 0; i < sum.length; i++) {
                sum[i] += (float) random.nextGaussian();
            }
        }
        return sum;
    }

    /** Runs the manual's example that names a class, in a new JVM, after a prelude that defines {@code model}. */
    public static void assertExamplePrintsWhatItSays(Class<?> store, String prelude, Path folder)
            throws IOException, InterruptedException {
        String page = Files.readString(SharedData.projectRoot().resolve("docs/stores.md"));
        String code = all("(?s)```java\\R(.*?)```", page).stream()
                .filter(block -> block.contains(store.getName()))
                .findAny()
                .orElseThrow();
        int body = code.indexOf("\n\n");
        Files.writeString(
                folder.resolve("Manual.java"),
                code.substring(0, body) + "\nvoid main() {\n" + prelude + code.substring(body) + "}\n");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "--class-path=" + System.getProperty("java.class.path"),
                        "Manual.java")
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        int status = java.waitFor();
        assertThat(status).as(Files.readString(folder.resolve("err"))).isZero();
        assertThat(Files.readAllLines(folder.resolve("out"))).isNotEmpty().isEqualTo(all("// prints: (.*)", code));
    }

    private static List<String> all(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
