package io.nigh.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.bench.Folders;
import io.nigh.bench.Fvecs;
import io.nigh.bench.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** FAISS Flat from Debian's python3-faiss, in a process that runs while this one waits. */
final class Faiss implements AutoCloseable {
    private final Path folder = Folders.work("speed-faiss");
    private final boolean cosine;

    Faiss(Workload<float[]> workload, boolean cosine) throws IOException {
        this.cosine = cosine;
        Fvecs.write(folder.resolve("base.fvecs"), workload.objects());
        Fvecs.write(folder.resolve("queries.fvecs"), workload.queries());
    }

    Laps time(boolean batch, double seconds) {
        return run(
                folder,
                "faiss_flat.py",
                "base.fvecs",
                "queries.fvecs",
                cosine ? "cosine" : "l2",
                batch ? "batch" : "single",
                Speed.K,
                seconds);
    }

    /** Runs a script in a folder. It prints a line for each query: its nanoseconds, and the distances of its hits. */
    static Laps run(Path folder, String script, Object... arguments) {
        Stream<Object> program = Stream.of(Folders.debian("python3-faiss", "/usr/bin/python3"), script);
        ProcessBuilder python = new ProcessBuilder(Stream.concat(program, Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // One thread, and OpenBLAS free to choose its best kernels for this processor.
        python.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
        python.environment().put("OPENBLAS_NUM_THREADS", "1");
        try (InputStream source = Objects.requireNonNull(Faiss.class.getResourceAsStream(script))) {
            Files.write(folder.resolve(script), source.readAllBytes());
            Process process = python.start();
            List<double[]> rows = process.inputReader(UTF_8)
                    .lines()
                    .map(line -> Arrays.stream(line.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(
                        "FAISS failed; install Debian's python3-faiss and libopenblas0-pthread");
            }
            return new Laps(
                    rows.stream()
                            .map(row -> Arrays.copyOfRange(row, 1, row.length))
                            .toList(),
                    rows.stream().mapToLong(row -> (long) row[0]).toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Folders.delete(folder);
    }
}
