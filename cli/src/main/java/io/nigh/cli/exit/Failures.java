package io.nigh.cli.exit;

import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Output;
import io.nigh.error.NighException;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into one or two lines on standard error and an exit status. */
public final class Failures {
    /** The command did its work. */
    public static final int DONE = 0;

    /** Damage, a lock, the disk, or anything else that is not the user's input. */
    public static final int FAILED = 1;

    /** Bad usage or bad input. */
    public static final int BAD_INPUT = 2;

    private record Report(int status, String message) {}

    private Failures() {}

    /** Refuses bad usage, such as a combination of options. */
    public static void require(boolean valid, String message) {
        if (!valid) {
            throw new IllegalArgumentException(message);
        }
    }

    public static int report(Console console, Throwable failure, boolean debug) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Output.Failure output) {
                return output.isClosedPipe() ? DONE : print(console, new Report(FAILED, message(output)));
            }
        }
        if (debug) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            trace.toString().replace("\t", "    ").lines().forEach(console::error);
        }
        return print(console, describe(failure));
    }

    /** Prints the first line break as such. Any further one came from users' text, and is shown as an escape. */
    private static int print(Console console, Report report) {
        for (String line : ("nigh: " + report.message()).split("\n", 2)) {
            console.error(line);
        }
        return report.status();
    }

    private static Report describe(Throwable failure) {
        return switch (failure) {
            case ParameterException usage -> new Report(BAD_INPUT, describeUsage(usage));
            case IllegalArgumentException bad -> new Report(BAD_INPUT, message(bad));
            case NighException database -> new Report(status(database.reason()), message(database));
            case NoSuchFileException missing -> new Report(BAD_INPUT, missing.getFile() + ": no such file or folder");
            case AccessDeniedException denied -> new Report(FAILED, denied.getFile() + ": permission denied");
            case UncheckedIOException io
            when io.getCause() != null && io.getCause().toString().equals(io.getMessage()) -> describe(io.getCause());
            case UncheckedIOException _, IOException _ -> new Report(FAILED, message(failure));
            case OutOfMemoryError _ ->
                new Report(
                        FAILED,
                        "out of memory (" + message(failure) + ")\n"
                                + "Give Java a larger heap, as in NIGH_JAVA_OPTS=-Xmx4g, or ask for fewer hits.");
            default ->
                new Report(FAILED, "internal error: " + failure + "\nRun it again with --debug to see where it arose.");
        };
    }

    private static int status(NighException.Reason reason) {
        return switch (reason) {
            case NOT_FOUND, NOT_A_DATABASE, WRONG_METRIC -> BAD_INPUT;
            default -> FAILED;
        };
    }

    private static String describeUsage(ParameterException usage) {
        String message = message(usage).replaceFirst("^Error: ", "");
        String advice = "See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
        if (usage instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().getFirst();
            boolean command = usage.getCommandLine().getParent() == null;
            String kind = word.startsWith("-") ? "unknown option" : command ? "unknown command" : "unexpected argument";
            message = kind + " '" + word + "'";
            CommandSpec spec = usage.getCommandLine().getCommandSpec();
            Set<String> known = (word.startsWith("-") ? spec.optionsMap() : spec.subcommands()).keySet();
            advice = nearest(word.split("=", 2)[0], known)
                            .map(name -> "Did you mean " + name + "? ")
                            .orElse("")
                    + advice;
        }
        return Character.toLowerCase(message.charAt(0)) + message.substring(1) + "\n" + advice;
    }

    private static Optional<String> nearest(String word, Set<String> known) {
        Metric<String> edits = Metrics.damerau();
        return known.stream()
                .filter(name -> edits.distance(word, name) <= name.length() / 3.0)
                .min(Comparator.comparingDouble(name -> edits.distance(word, name)));
    }

    private static String message(Throwable failure) {
        String message = failure.getMessage();
        return message == null || message.isEmpty() ? failure.toString() : message;
    }
}
