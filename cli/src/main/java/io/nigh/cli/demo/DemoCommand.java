package io.nigh.cli.demo;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Nigh;
import io.nigh.cli.commands.ServeCommand;
import io.nigh.cli.commands.Subcommand;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.terminal.Console;
import io.nigh.server.ServerOptions;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nigh demo}. */
@Command(
        description = {
            "Show Nigh at work on the names of the JDK's classes and methods.",
            "It needs no download, and leaves no file behind."
        },
        footer = {"  nigh demo", "  nigh demo --serve"})
public final class DemoCommand extends Subcommand {
    @Option(names = "--serve", description = "Serve the demo's database, with the page for exploring it.")
    boolean serve;

    @Option(names = "--port", paramLabel = "N", description = "The port to serve on; 0 is any that is free.")
    @Nullable
    Integer port;

    private final ScratchFolder.Runner runner;

    public DemoCommand(ScratchFolder.Runner runner) {
        this.runner = runner;
    }

    @Override
    public int run(Console console) throws IOException {
        require(serve || port == null, "--port needs --serve");
        ServerOptions options = ServerOptions.DEFAULT
                .withName(Tour.DATABASE)
                .withPort(port == null ? ServerOptions.DEFAULT.port() : port);
        try (ScratchFolder scratch = new ScratchFolder(runner)) {
            Tour tour = new Tour(console, scratch);
            tour.load();
            if (serve) {
                tour.announce("Explore it in a browser.", "serve", Tour.DATABASE, "--port", "" + options.port());
                try (Nigh<?> database = Nigh.open(scratch.file(Tour.DATABASE))) {
                    ServeCommand.serve(console, database, options, scratch::remove);
                }
            } else {
                tour.search();
                tour.deduplicate();
                tour.raceAScan();
                tour.end();
            }
        }
        return Failures.DONE;
    }
}
