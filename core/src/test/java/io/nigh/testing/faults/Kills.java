package io.nigh.testing.faults;

import io.nigh.IndexKind;
import io.nigh.Nigh;
import io.nigh.storage.Disk;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/** Has another process run a {@link Script} on a real file, kills it at a random moment, and examines the file. */
public final class Kills {
    private static final int KILLED = 128 + 9;
    private static final int MAX_DELAY_NANOS = 40_000_000;

    private Kills() {}

    /** The writer. It prints a line when it starts and after each step, and stops if nobody reads them. */
    public static void main(String[] args) {
        Subject<?> subject = Subject.named(args[0]);
        Setup<?> setup =
                Boolean.parseBoolean(args[6]) ? Setup.gentle(subject) : Setup.small(subject, IndexKind.parse(args[1]));
        Script<?> script = new Script<>(setup, Disk.LOCAL, Path.of(args[2]), Long.parseLong(args[3]));
        while (script.stepsDone() < Integer.parseInt(args[4])) {
            script.skip();
        }
        do {
            System.out.println(script.stepsDone());
            // Told to hold the file, it never lets go of the lock.
            IntConsumer run = Boolean.parseBoolean(args[5]) ? script::runKeepingOpen : script::run;
            run.accept(1);
        } while (!System.out.checkError());
    }

    /** Starts the writer at some step. */
    public static Process start(Setup<?> setup, Path path, long seed, int step, boolean holds) throws IOException {
        return Jvm.running(
                        List.of("-XX:TieredStopAtLevel=1", "-Xmx256m"),
                        Kills.class,
                        setup.subject(),
                        setup.index().kind(),
                        path,
                        seed,
                        step,
                        holds,
                        setup.isGentle())
                .start();
    }

    /**
     * Kills so many writers of one file in a row, with no clean-up between them. Returns how often the file had a
     * commit that had not been acknowledged.
     */
    public static <T> int run(Setup<T> setup, Path path, int kills, long seed)
            throws IOException, InterruptedException {
        Script<T> script = new Script<>(setup, Disk.LOCAL, path, seed);
        SplittableRandom random = new SplittableRandom(seed);
        int inFlight = 0;
        for (int kill = 0; kill < kills; kill++) {
            int acknowledged = kill(start(setup, path, seed, script.stepsDone(), false), random, kill == 0);
            while (script.stepsDone() < acknowledged) {
                script.skip();
            }
            if (!Files.exists(path)) {
                Require.that(acknowledged == 0, "the database is gone");
                continue;
            }
            try (Nigh<T> recovered = setup.openReadOnly(Disk.LOCAL, path)) {
                Require.sound(recovered);
                if (script.requireRecovered(recovered, random) != script.acknowledged()) {
                    script.skip();
                    inFlight++;
                }
            }
        }
        return inFlight;
    }

    /** Returns how many steps the writer had reported. An early kill may catch it creating the file. */
    private static int kill(Process writer, SplittableRandom random, boolean early)
            throws IOException, InterruptedException {
        try (BufferedReader lines = writer.inputReader()) {
            String last = lines.readLine();
            for (int wait = early ? 0 : random.nextInt(1, Script.ROUND + 1); wait > 0; wait--) {
                last = lines.readLine();
            }
            LockSupport.parkNanos(random.nextInt(MAX_DELAY_NANOS) * (early ? 8L : 1L));
            // The handle's method leaves the pipe open, with the lines that are still in it.
            writer.toHandle().destroyForcibly();
            Require.that(writer.waitFor() == KILLED, "the writer ended by itself");
            return Integer.parseInt(lines.lines().reduce(last, (_, line) -> line));
        } finally {
            writer.destroyForcibly();
        }
    }
}
