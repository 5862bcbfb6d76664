package io.nigh.cli.commands;

import io.nigh.Nigh;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.exit.OnSignal;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Text;
import io.nigh.server.Limits;
import io.nigh.server.NighServer;
import io.nigh.server.ServerOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nigh serve}. */
@Command(
        description = {
            "Serve a database over HTTP, with a page for exploring it.",
            "It runs until Ctrl-C or another signal, and then finishes the requests under way."
        },
        footer = {
            "  nigh serve words.nigh --port 8080",
            "  nigh serve words.nigh --host 0.0.0.0 --token-file token.txt --read-only"
        })
public final class ServeCommand extends Subcommand {
    @Mixin
    public DatabaseFile file = new DatabaseFile();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port; 0 is any that is free. The default is ${DEFAULT-VALUE}.")
    public Integer port = ServerOptions.DEFAULT.port();

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Any but loopback needs a token. The default is ${DEFAULT-VALUE}.")
    String host = ServerOptions.DEFAULT.host();

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description =
                    "A file with the bearer token that clients must send. The default is the variable NIGH_TOKEN.")
    @Nullable
    Path tokenFile;

    @Option(names = "--read-only", description = "Refuse writes, and let other processes read the database.")
    boolean readOnly;

    @Option(names = "--learn", description = "Train the inverted cache on the searches that are served.")
    boolean learn;

    @Option(
            names = "--max-body",
            paramLabel = "BYTES",
            description = "The largest request body. The default is ${DEFAULT-VALUE}.")
    Integer maxBody = Limits.DEFAULT.bodyBytes();

    @Option(
            names = "--max-hits",
            paramLabel = "N",
            description = "The most hits in one response. The default is ${DEFAULT-VALUE}.")
    Integer maxHits = Limits.DEFAULT.hits();

    @Option(
            names = "--max-searches",
            paramLabel = "N",
            description = "The most searches under way at once. The default is ${DEFAULT-VALUE}.")
    Integer maxSearches = Limits.DEFAULT.searches();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "The longest a request may search, or take to send its body, as in 30s.")
    Duration timeout = Limits.DEFAULT.searchTime();

    @Override
    public int run(Console console) throws IOException {
        ServerOptions options = ServerOptions.DEFAULT
                .withHost(host)
                .withPort(port)
                .withToken(token(console))
                .withReadOnly(readOnly)
                .withLearn(learn)
                .withName(String.valueOf(file.path.getFileName()))
                .withLimits(new Limits(maxBody, maxHits, timeout, maxSearches));
        try (Nigh<?> database = readOnly ? file.read(console) : file.write(console)) {
            serve(console, database, options, () -> {});
        }
        return Failures.DONE;
    }

    private @Nullable String token(Console console) throws IOException {
        if (tokenFile != null) {
            return Files.readString(tokenFile, StandardCharsets.ISO_8859_1).strip();
        }
        String token = console.environment().getOrDefault("NIGH_TOKEN", "");
        return token.isEmpty() ? null : token;
    }

    /** Serves until the thread is interrupted, or until a signal, which also closes the database and cleans up. */
    public static void serve(Console console, Nigh<?> database, ServerOptions options, Runnable cleanUp) {
        try (NighServer server = NighServer.start(database, options);
                OnSignal _ = new OnSignal(() -> {
                    server.close();
                    database.close();
                    cleanUp.run();
                    // This is the way a server is meant to end, so it is no failure.
                    Runtime.getRuntime().halt(Failures.DONE);
                })) {
            console.out().line("Serving " + Text.harmless(options.name()) + " at " + server.address());
            console.note("Press Ctrl-C to stop.");
            // Not server.await(): this thread would go on to close the database while the signal's thread halts the
            // JVM.
            Thread.sleep(Long.MAX_VALUE);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }
}
