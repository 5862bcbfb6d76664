package io.nigh.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk with an object store's rename: it copies, over whatever is there, and then deletes. */
public final class CopyingFileSystem extends RawLocalFileSystem {
    enum Step {
        LIST,
        BEFORE_COPY,
        HALF_COPIED,
        COPIED,
        DELETED
    }

    /** A test's way to pause or fail. */
    interface Hook {
        void at(Step step) throws IOException;
    }

    static volatile Hook hook = _ -> {};
    static final List<String> SYNCED = new CopyOnWriteArrayList<>();

    @Override
    public URI getUri() {
        return URI.create("copying:///");
    }

    @Override
    public FileStatus[] listStatus(Path folder) throws IOException {
        hook.at(Step.LIST);
        return super.listStatus(folder);
    }

    @Override
    public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
        java.nio.file.Path file = pathToFile(path).toPath();
        return new FSDataOutputStream(Files.newOutputStream(file), null) {
            @Override
            public void hsync() {
                SYNCED.add(path.getName());
            }
        };
    }

    @Override
    public boolean rename(Path source, Path target) throws IOException {
        hook.at(Step.BEFORE_COPY);
        byte[] content = Files.readAllBytes(pathToFile(source).toPath());
        Files.write(pathToFile(target).toPath(), Arrays.copyOf(content, content.length / 2));
        hook.at(Step.HALF_COPIED);
        Files.write(pathToFile(target).toPath(), content);
        hook.at(Step.COPIED);
        Files.delete(pathToFile(source).toPath());
        hook.at(Step.DELETED);
        return true;
    }
}
