package io.nigh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.cli.commands.AddCommand;
import io.nigh.cli.commands.BackupCommand;
import io.nigh.cli.commands.CheckCommand;
import io.nigh.cli.commands.DedupeCommand;
import io.nigh.cli.commands.DeleteCommand;
import io.nigh.cli.commands.ExportCommand;
import io.nigh.cli.commands.GetCommand;
import io.nigh.cli.commands.InfoCommand;
import io.nigh.cli.commands.JoinCommand;
import io.nigh.cli.commands.LearnCommand;
import io.nigh.cli.commands.LinkCommand;
import io.nigh.cli.commands.OptimizeCommand;
import io.nigh.cli.commands.SearchCommand;
import io.nigh.cli.commands.ServeCommand;
import io.nigh.cli.commands.Subcommand;
import io.nigh.cli.commands.UpdateCommand;
import io.nigh.cli.demo.DemoCommand;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.Converters;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Output;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line and runs the subcommand that it names. */
@Command(
        name = "nigh",
        synopsisSubcommandLabel = "COMMAND",
        description = "Exact similarity search over anything with a distance, in one file.",
        footerHeading = "%nExample:%n",
        footer = {
            "  nigh add words.nigh words.txt",
            "  nigh search words.nigh colour --radius 2",
            "",
            "'nigh demo' shows it at work, and 'nigh COMMAND --help' explains a command."
        })
final class Cli {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--debug", hidden = true)
    boolean debug;

    static {
        // Otherwise picocli looks for Groovy, which opens every jar, and loads JDBC for converters that no option
        // needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java[.](sql|time)[.].*");
    }

    private Cli() {}

    private static Map<String, Supplier<Subcommand>> subcommands() {
        Map<String, Supplier<Subcommand>> all = new LinkedHashMap<>();
        all.put("add", AddCommand::new);
        all.put("search", SearchCommand::new);
        all.put("join", JoinCommand::new);
        all.put("dedupe", DedupeCommand::new);
        all.put("link", LinkCommand::new);
        all.put("get", GetCommand::new);
        all.put("export", ExportCommand::new);
        all.put("update", UpdateCommand::new);
        all.put("delete", DeleteCommand::new);
        all.put("info", InfoCommand::new);
        all.put("check", CheckCommand::new);
        all.put("optimize", OptimizeCommand::new);
        all.put("learn", LearnCommand::new);
        all.put("backup", BackupCommand::new);
        all.put("serve", ServeCommand::new);
        all.put("demo", () -> new DemoCommand(Cli::run));
        all.put("completion", CompletionCommand::new);
        return all;
    }

    /** Runs a command line and returns its exit status. It throws nothing. */
    static int run(Console console, String... args) {
        List<String> words = List.of(args);
        int end = words.indexOf("--");
        List<String> beforeEnd = end < 0 ? words : words.subList(0, end);
        try {
            if (!words.isEmpty() && words.getFirst().equals("help")) {
                return words.size() == 1 ? run(console, "--help") : run(console, words.get(1), "--help");
            }
            int status = execute(console, parser(words.isEmpty() ? "" : words.getFirst()), args, beforeEnd);
            console.out().flush();
            return status;
        } catch (Exception | OutOfMemoryError | StackOverflowError | LinkageError | InternalError failure) {
            try {
                console.out().flush();
            } catch (Output.Failure alsoFailed) {
                // The first failure is the one to report.
            }
            return Failures.report(console, failure, beforeEnd.contains("--debug"));
        }
    }

    /** Builds the parser. Reflecting on a subcommand takes time, so if the first word names one it alone is added. */
    static CommandLine parser(String firstWord) {
        CommandLine parser = new CommandLine(new Cli());
        Map<String, Supplier<Subcommand>> all = subcommands();
        all.forEach((name, command) -> {
            if (name.equals(firstWord) || !all.containsKey(firstWord)) {
                CommandLine subcommand = new CommandLine(command.get());
                // A query such as -1.5,2 looks like an option. What really is one is refused in execute.
                subcommand.setUnmatchedOptionsArePositionalParams(true);
                subcommand
                        .getCommandSpec()
                        .usageMessage()
                        .sortOptions(false)
                        .abbreviateSynopsis(true)
                        .longOptionsMaxWidth(24)
                        .parameterListHeading("%n")
                        .optionListHeading("%nOptions:%n")
                        .footerHeading("%nExamples:%n");
                parser.addSubcommand(name, subcommand);
            }
        });
        Converters.registerWith(parser);
        return parser.setExpandAtFiles(false).setUsageHelpWidth(100).setOverwrittenOptionsAllowed(false);
    }

    private static int execute(Console console, CommandLine parser, String[] args, List<String> beforeEnd)
            throws Exception {
        ParseResult parsed = parser.parseArgs(args);
        ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        CommandLine command = last.commandSpec().commandLine();
        if (parsed.isVersionHelpRequested()) {
            String version = Cli.class.getPackage().getImplementationVersion();
            console.out().line("nigh " + Objects.requireNonNullElse(version, "(not packaged)"));
            return Failures.DONE;
        }
        if (args.length == 0 || parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            command.usage(new PrintWriter(console.out(), true, UTF_8), Help.Ansi.OFF);
            return args.length == 0 ? Failures.BAD_INPUT : Failures.DONE;
        }
        for (PositionalParamSpec parameter : last.matchedPositionalsSet()) {
            for (String word : parameter.originalStringValues()) {
                if (word.matches("(?s)-[-A-Za-z].*") && beforeEnd.contains(word)) {
                    throw new UnmatchedArgumentException(command, List.of(word));
                }
            }
        }
        if (!(command.getCommandSpec().userObject() instanceof Subcommand subcommand)) {
            throw new ParameterException(command, "name a command, such as add or search");
        }
        return subcommand.run(console);
    }
}
