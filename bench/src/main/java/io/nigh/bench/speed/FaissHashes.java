package io.nigh.bench.speed;

import io.nigh.bench.Folders;
import io.nigh.bench.Workload;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** FAISS's MultiHash index for Hamming distance. */
final class FaissHashes {
    private FaissHashes() {}

    static Laps time(Workload<byte[]> workload, int radius, double seconds) throws IOException {
        Path folder = Folders.work("speed-faiss-hashes");
        try {
            write(folder.resolve("base"), workload.objects());
            write(folder.resolve("queries"), workload.queries());
            int bytes = workload.objects().getFirst().length;
            return Faiss.run(folder, "faiss_multihash.py", "base", "queries", bytes, radius, seconds);
        } finally {
            Folders.delete(folder);
        }
    }

    private static void write(Path file, List<byte[]> hashes) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (byte[] hash : hashes) {
                out.write(hash);
            }
        }
    }
}
