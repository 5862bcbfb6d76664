package io.nigh.storage;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/** Makes the names in a folder durable, where the file system can. */
final class FolderSync {
    /** EINVAL, ENOTSUP, ENOSYS and EBADF, by which file systems say that a folder cannot be synced at all. */
    private static final Set<String> UNSUPPORTED =
            Set.of("Invalid argument", "Operation not supported", "Function not implemented", "Bad file descriptor");

    private FolderSync() {}

    /** Returns false if this folder cannot be synced at all, and throws if a sync was tried and failed. */
    static boolean sync(Path folder) throws IOException {
        try {
            force(folder);
            return true;
        } catch (AccessDeniedException unreadable) {
            return false;
        } catch (IOException e) {
            String message = String.valueOf(e.getMessage());
            if (UNSUPPORTED.contains(message) || isLocalEinval(message)) {
                return false;
            }
            throw e;
        }
    }

    /** Java gives only an error's text, in the user's language. Syncing the null device shows that of EINVAL. */
    private static boolean isLocalEinval(String message) {
        try {
            force(Path.of("/dev/null"));
            return false;
        } catch (IOException einval) {
            return message.equals(einval.getMessage());
        }
    }

    private static void force(Path path) throws IOException {
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
