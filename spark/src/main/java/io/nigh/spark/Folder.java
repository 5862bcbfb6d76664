package io.nigh.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The files of a set of shards, on any Hadoop file system. No file ever changes. Each attempt of a task writes under a
 * name of its own, and only a manifest makes a file part of the set; the one with the highest generation counts.
 * {@link FolderCommit} adds a generation.
 */
record Folder(String uri, SerializableConfiguration hadoop) implements Serializable {
    static final String MANIFEST = "manifest-[0-9]{10}\\.json";
    static final String SHARD = "shard-[0-9]+-[0-9a-f-]{36}\\.nigh";

    interface Io<V> {
        V run(FileSystem files) throws IOException;
    }

    static Folder at(String folder, Configuration hadoop) {
        Folder given = new Folder(folder, new SerializableConfiguration(hadoop));
        return new Folder(
                given.io(files -> files.makeQualified(new Path(folder)).toString()), given.hadoop);
    }

    static String manifestName(long generation) {
        return String.format(Locale.ROOT, "manifest-%010d.json", generation);
    }

    /** Returns how the names of a manifest's drafts begin. */
    static String draftsOf(String manifestName) {
        return "_draft-" + manifestName + "-";
    }

    Optional<Manifest> latest() {
        NavigableMap<String, FileStatus> all = list();
        for (String name : all.descendingKeySet()) {
            if (name.matches(MANIFEST)) {
                Optional<Manifest> whole = parse(name);
                // Where a rename is a copy and a delete, part of a manifest beside its draft is a commit not yet made.
                if (whole.isPresent() || all.keySet().stream().noneMatch(other -> other.startsWith(draftsOf(name)))) {
                    return Optional.of(whole.orElseGet(() -> read(name)));
                }
            }
        }
        return Optional.empty();
    }

    /** Throws unless a generation is still the latest; 0 stands for none. */
    void requireLatest(long generation) {
        if (latest().map(Manifest::generation).orElse(0L) != generation) {
            throw changed();
        }
    }

    NighException changed() {
        return new NighException(Reason.LOCKED, uri + " has changed since it was opened; open it again");
    }

    /** Copies a local database in, and returns its name. */
    String upload(java.nio.file.Path local, int slot) {
        String name = String.format(Locale.ROOT, "shard-%05d-%s.nigh", slot, UUID.randomUUID());
        return io(_ -> {
            try (InputStream in = Files.newInputStream(local)) {
                write(name, in);
            }
            return name;
        });
    }

    /** Writes a new file, and waits until it is on the disk. */
    void write(String name, InputStream content) {
        io(files -> {
            try (FSDataOutputStream out = files.create(path(name), false)) {
                content.transferTo(out);
                try {
                    out.hsync();
                } catch (UnsupportedOperationException objectStore) {
                    // There a file is durable once it is closed, and not before.
                }
            }
            // The local file system's streams add checksums and cannot sync: their hsync only flushes.
            if (files instanceof LocalFileSystem local) {
                force(local.pathToFile(path(name)).toPath());
                java.nio.file.Path checksums =
                        local.pathToFile(local.getChecksumFile(path(name))).toPath();
                if (Files.exists(checksums)) {
                    force(checksums);
                }
            }
            return name;
        });
    }

    /** Makes the names durable, where the file system does not do so itself. */
    void syncNames() {
        io(files -> {
            if (files instanceof LocalFileSystem local) {
                try {
                    force(local.pathToFile(new Path(uri)).toPath());
                } catch (IOException unsupported) {
                    // Windows and some mounts cannot sync a folder.
                }
            }
            return uri;
        });
    }

    private static void force(java.nio.file.Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            channel.force(true);
        }
    }

    void download(String name, java.nio.file.Path local) {
        io(files -> {
            try (InputStream in = files.open(path(name))) {
                return Files.copy(in, local);
            }
        });
    }

    long lengthOf(String name) {
        return io(files -> files.getFileStatus(path(name)).getLen());
    }

    void delete(String name) {
        io(files -> files.delete(path(name), false));
    }

    /** Returns a small file's text, which is empty if there is no such file. */
    String text(String name) {
        return io(files -> {
            try (InputStream in = files.open(path(name))) {
                return new String(in.readAllBytes(), UTF_8);
            } catch (FileNotFoundException absent) {
                return "";
            }
        });
    }

    Manifest read(String name) {
        return parse(name)
                .orElseThrow(() -> new NighException(
                        Reason.DAMAGED,
                        path(name) + " is damaged: it is not a manifest's JSON"
                                + "\nDelete it to go back to the generation before, if the folder has one."));
    }

    private Optional<Manifest> parse(String name) {
        Manifest manifest;
        try {
            manifest = Json.read(text(name), Manifest.class);
        } catch (UncheckedIOException notJson) {
            return Optional.empty();
        }
        if (manifest.version() != Manifest.VERSION) {
            throw new NighException(Reason.NEWER_FORMAT, path(name) + " was written by a newer version of Nigh");
        }
        if (!manifest.shards().stream().allMatch(shard -> shard.file().matches(SHARD))) {
            throw new NighException(Reason.DAMAGED, path(name) + " is damaged: it names a file that is no shard");
        }
        return Optional.of(manifest);
    }

    /** Returns the files by name. */
    NavigableMap<String, FileStatus> list() {
        List<FileStatus> all = io(files -> {
            try {
                return Arrays.asList(files.listStatus(new Path(uri)));
            } catch (FileNotFoundException absent) {
                return List.of();
            }
        });
        NavigableMap<String, FileStatus> named = new TreeMap<>();
        all.forEach(file -> named.put(file.getPath().getName(), file));
        return named;
    }

    Path path(String name) {
        return new Path(uri, name);
    }

    <V> V io(Io<V> work) {
        try {
            return work.run(new Path(uri).getFileSystem(hadoop.value()));
        } catch (IOException e) {
            throw new NighException(Reason.IO, uri + ": " + e.getMessage(), e);
        }
    }
}
