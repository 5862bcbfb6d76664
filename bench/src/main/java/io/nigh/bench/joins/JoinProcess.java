package io.nigh.bench.joins;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.Join;
import io.nigh.Nigh;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Loads a database, or times a join of one, in a JVM of its own. That gives the join a heap that holds nothing else, and
 * lets the jar of an earlier release stand in for the library.
 */
public final class JoinProcess {
    private JoinProcess() {}

    /** Takes {@code load FILE WORKLOAD ROWS}, or {@code join FILE THREADS SECONDS RADIUS [FIELD=WEIGHT...]}. */
    public static void main(String[] args) {
        Path file = Path.of(args[1]);
        if (args[0].equals("load")) {
            JoinWorkload.named(args[2], Integer.parseInt(args[3])).load(file);
            return;
        }
        Map<String, Double> weights = new HashMap<>();
        for (String weight : List.of(args).subList(5, args.length)) {
            weights.put(weight.split("=", -1)[0], Double.valueOf(weight.split("=", -1)[1]));
        }
        try (Nigh<?> database = Nigh.openReadOnly(file)) {
            Join<?> join = database.join()
                    .threads(Integer.parseInt(args[2]))
                    .within(Double.parseDouble(args[4]))
                    .weights(weights);
            System.out.println(Answer.timed(
                    Double.parseDouble(args[3]),
                    answer -> join.forEach(pair -> answer.add(
                            Integer.parseInt(pair.left()), Integer.parseInt(pair.right()), pair.distance()))));
        }
    }

    /** Runs {@link #main} with another jar of the library or none, and returns what it printed. */
    static String run(Optional<Path> library, String heap, List<?> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                "-Xmx" + heap,
                "-Dnigh.root=" + System.getProperty("nigh.root", "."),
                "-cp",
                library.map(jar -> jar + File.pathSeparator).orElse("") + System.getProperty("java.class.path"),
                JoinProcess.class.getName()));
        arguments.forEach(argument -> command.add(argument.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException(arguments + " failed:\n" + printed);
        }
        return printed.lines().reduce("", (_, last) -> last);
    }
}
