package io.nigh.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.spark.Manifest.Shard;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;

/**
 * Makes a manifest the latest of its folder, or fails and changes nothing.
 *
 * <p>Only HDFS and its like promise a rename that is atomic and refuses a name that is taken. The local file system
 * overwrites, and S3A looks, copies and deletes. All of them list a file once it is closed, so rivals take turns by
 * their drafts: each writes its own and then lists, so of any two at least one sees the other, and only one that sees
 * no other may rename.
 */
final class FolderCommit {
    /** A draft lives for a few calls to the file system. One that is this old was left by a driver that died. */
    static final Duration ABANDONED = Duration.ofMinutes(5);

    private static final Duration PAUSE = Duration.ofMillis(50);

    private final Folder folder;
    private final Manifest manifest;
    private final String text;
    private final String name;
    private final String draft;

    private FolderCommit(Folder folder, Manifest manifest) {
        this.folder = folder;
        this.manifest = manifest;
        this.text = Json.write(manifest);
        this.name = Folder.manifestName(manifest.generation());
        this.draft = Folder.draftsOf(name) + UUID.randomUUID();
    }

    static void run(Folder folder, Manifest manifest) {
        new FolderCommit(folder, manifest).run();
    }

    private void run() {
        Map<String, FileStatus> before;
        try {
            before = awaitTurn();
            folder.requireLatest(manifest.generation() - 1);
            requireShards(before);
            clearAbandoned(before.keySet());
        } catch (RuntimeException e) {
            quietly(() -> folder.delete(draft));
            throw e;
        }
        publish();
        quietly(() -> sweep(before.keySet()));
    }

    /**
     * Returns a listing in which this is the only live draft. Of two that see each other, the one with the greater name
     * withdraws its draft until the other's is gone, so that one of them goes on.
     */
    private Map<String, FileStatus> awaitTurn() {
        long start = System.nanoTime();
        long firstWritten = 0;
        boolean isOffered = false;
        boolean mayOffer = true;
        while (true) {
            if (mayOffer && !isOffered) {
                folder.write(draft, new ByteArrayInputStream(text.getBytes(UTF_8)));
                isOffered = true;
            }
            Map<String, FileStatus> files = folder.list();
            FileStatus own = files.get(draft);
            if (firstWritten == 0 && own != null) {
                firstWritten = own.getModificationTime();
            }
            // By the file system's clock, which may not be this machine's.
            long now = firstWritten + (System.nanoTime() - start) / 1_000_000;
            List<String> rivals = files.entrySet().stream()
                    .filter(file -> now - file.getValue().getModificationTime() < ABANDONED.toMillis())
                    .map(Map.Entry::getKey)
                    .filter(this::isRival)
                    .toList();
            if (rivals.isEmpty() && isOffered) {
                return files;
            }
            folder.requireLatest(manifest.generation() - 1);
            mayOffer = rivals.stream().allMatch(other -> other.compareTo(draft) > 0);
            if (isOffered && !mayOffer) {
                folder.delete(draft);
                isOffered = false;
            }
            pause();
        }
    }

    /** A driver that was only paused then finds no draft to rename. If it was quicker than that, it has won. */
    private void clearAbandoned(Set<String> files) {
        List<String> drafts = files.stream().filter(this::isRival).toList();
        if (!drafts.isEmpty()) {
            if (files.contains(name)) {
                folder.delete(name); // Part of a manifest, since it does not count as the latest.
            }
            drafts.forEach(folder::delete);
            folder.requireLatest(manifest.generation() - 1);
        }
    }

    private boolean isRival(String file) {
        return file.startsWith(Folder.draftsOf(name)) && !file.equals(draft);
    }

    private void pause() {
        try {
            Thread.sleep(PAUSE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NighException(Reason.CANCELLED, "interrupted while another job changed " + folder.uri(), e);
        }
    }

    private void requireShards(Map<String, FileStatus> files) {
        for (Shard shard : manifest.shards()) {
            FileStatus found = files.get(shard.file());
            if (found == null) {
                throw new NighException(
                        Reason.IO,
                        folder.path(shard.file()) + " was written, but the driver does not find it"
                                + "\nThe folder must be one that the driver and all executors share.");
            }
            if (shard.bytes() > 0 && found.getLen() != shard.bytes()) {
                throw new NighException(
                        Reason.IO,
                        folder.path(shard.file()) + " has " + found.getLen() + " bytes, but " + shard.bytes()
                                + " were written");
            }
        }
    }

    /** A rename that fails may have copied all, part or none of the draft, so what stands there decides. */
    private void publish() {
        NighException failure = new NighException(Reason.IO, "could not rename a draft to " + folder.path(name));
        try {
            folder.io(files -> files.rename(folder.path(draft), folder.path(name)));
        } catch (RuntimeException e) {
            failure = new NighException(Reason.IO, failure.getMessage() + ": " + e.getMessage(), e);
        }
        String found = readBack();
        boolean stands = found.equals(text);
        if (!stands && !text.startsWith(found)) {
            failure = folder.changed();
        } else if (!stands) {
            // The part goes before the draft, which is what tells readers to pass over it.
            folder.delete(name);
        }
        quietly(() -> folder.delete(draft));
        if (!stands) {
            throw failure;
        }
        folder.syncNames();
    }

    private String readBack() {
        try {
            return folder.text(name);
        } catch (NighException e) {
            throw new NighException(
                    Reason.IO,
                    "cannot tell whether the change stands, since " + folder.path(name) + " cannot be read back"
                            + "\nOpen the folder again to see. Repeating an append or a delete is safe.",
                    e);
        }
    }

    /**
     * Deletes what neither this generation nor the one before needs. Only files from before the commit are looked at: a
     * later one may be of a job that builds on it.
     */
    private void sweep(Set<String> before) {
        Set<String> kept = new HashSet<>(Set.of(name));
        manifest.shards().forEach(shard -> kept.add(shard.file()));
        if (manifest.generation() > 1) {
            String previous = Folder.manifestName(manifest.generation() - 1);
            kept.add(previous);
            folder.read(previous).shards().forEach(shard -> kept.add(shard.file()));
        }
        before.stream()
                .filter(file -> file.matches(Folder.MANIFEST + "|" + Folder.SHARD + "|_draft-.*[0-9a-f-]{36}"))
                .filter(file -> !kept.contains(file))
                .forEach(folder::delete);
    }

    private static void quietly(Runnable tidying) {
        try {
            tidying.run();
        } catch (NighException e) {
            // The outcome stands, and the next commit sweeps again.
        }
    }
}
