package io.nigh.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** What tells a file from all others under whatever name: its device and inode, or else its real path. */
record FileIdentity(Object key) {
    static FileIdentity of(Path path) throws IOException {
        Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        return new FileIdentity(key != null ? key : path.toRealPath());
    }
}
