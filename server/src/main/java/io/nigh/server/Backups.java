package io.nigh.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.Nigh;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Hands out a copy of the latest commit as a download, so that no request has to name a file on the server. */
final class Backups {
    /** A backup holds no heap and may cross a slow network, so its client need keep up only this. */
    private static final int BYTES_PER_SECOND = 16 << 10;

    private final Nigh<?> database;
    private final String disposition;

    Backups(Nigh<?> database, String name) {
        this.database = database;
        // The name is the user's text: plain letters for old clients, and then all of it, encoded as RFC 8187 says.
        String encoded = URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
        this.disposition =
                "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"; filename*=UTF-8''" + encoded;
    }

    void download(Exchange exchange) throws IOException {
        Path folder = Files.createTempDirectory("nigh-backup");
        exchange.onRelease(() -> quietly(() -> delete(folder)));
        Path copy = folder.resolve("copy.nigh");
        database.backup(copy);
        InputStream content = Files.newInputStream(copy);
        exchange.onRelease(() -> quietly(content));
        exchange.setHeader("Content-Disposition", disposition);
        exchange.send(new Answer(Status.OK, "application/octet-stream", Files.size(copy), content, BYTES_PER_SECOND));
    }

    private static void delete(Path folder) throws IOException {
        List<Path> files;
        try (Stream<Path> listing = Files.list(folder)) {
            files = listing.toList();
        }
        for (Path file : files) {
            Files.delete(file);
        }
        Files.delete(folder);
    }

    /** The download stands, whatever becomes of its copy. */
    private static void quietly(Closeable cleanUp) {
        try {
            cleanUp.close();
        } catch (IOException e) {
            Failures.LOG.log(System.Logger.Level.WARNING, "could not remove the temporary copy of a backup", e);
        }
    }
}
