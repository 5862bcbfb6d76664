package io.nigh.bench;

import io.nigh.testing.faults.Jvm;
import io.nigh.testing.faults.Require;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a trial in a JVM of its own, so that it can use another build of the library and counts only its own bytes. */
public final class Trials {
    private Trials() {}

    /** Returns the figures that the trial printed, one to a line. Without a jar it uses this build. */
    public static List<Double> run(@Nullable Path jar, Class<?> main, Object... arguments)
            throws IOException, InterruptedException {
        List<String> flags = new ArrayList<>(
                List.of("-Xmx3g", "--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"));
        if (jar != null) {
            flags.addAll(List.of("-cp", jar + File.pathSeparator + System.getProperty("java.class.path")));
        }
        Process process = Jvm.running(flags, main, arguments).start();
        try (BufferedReader lines = process.inputReader()) {
            List<Double> figures = lines.lines().map(Double::valueOf).toList();
            Require.that(process.waitFor() == 0, "the trial " + List.of(arguments) + " failed");
            return figures;
        } finally {
            process.destroy();
        }
    }

    public static void print(double... figures) {
        for (double figure : figures) {
            System.out.println(figure);
        }
    }
}
