package io.nigh.durability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.nigh.Nigh;
import io.nigh.error.NighException;
import io.nigh.metric.Metrics;
import io.nigh.testing.faults.Jvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** POSIX drops a process's lock when it closes any descriptor of the file. Nothing that Nigh does may bring that about. */
@Timeout(120)
class LockTest {
    private static Process rival;

    private Path file;
    private Path link;

    /** Tries to open each file that it is told of for writing, and says how that went. */
    public static void main(String[] arguments) {
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(path -> {
            try (Nigh<?> _ = Nigh.open(Path.of(path))) {
                System.out.println("opened");
            } catch (NighException e) {
                System.out.println(e.reason());
            }
        });
    }

    @BeforeAll
    static void startTheRival() throws IOException {
        rival = Jvm.running(List.of("-XX:TieredStopAtLevel=1"), LockTest.class).start();
    }

    @AfterAll
    static void stopTheRival() throws IOException, InterruptedException {
        rival.outputWriter(UTF_8).close();
        rival.waitFor();
    }

    @BeforeEach
    void makeAFileWithTwoNames(@TempDir Path folder) throws IOException {
        file = folder.resolve("db.nigh");
        try (Nigh<Double> numbers = Nigh.open(file, Metrics.number())) {
            numbers.write(tx -> tx.put("one", 1.0));
        }
        link = Files.createLink(folder.resolve("link.nigh"), file);
    }

    @Test
    void aReaderKeepsWritersOutAfterAnotherHasClosed() throws IOException {
        try (Nigh<Double> staying = Nigh.openReadOnly(file, Metrics.number())) {
            Nigh.openReadOnly(file).close();
            Nigh.openReadOnly(link).close();
            assertThat(rivalOpens(link)).isEqualTo("LOCKED");
            assertThat(rivalOpens(file)).isEqualTo("LOCKED");
            assertThat(staying.near(0.0).search().hits()).hasSize(1);
        }
        assertThat(rivalOpens(link)).isEqualTo("opened");
    }

    @Test
    void theLockOutlivesTheReaderThatTookIt() throws IOException {
        Nigh<?> first = Nigh.openReadOnly(file);
        try (Nigh<?> second = Nigh.openReadOnly(file)) {
            first.close();
            assertThat(rivalOpens(link)).isEqualTo("LOCKED");
            assertThat(second.get("one")).isPresent();
        }
    }

    @Test
    void readersThatCannotMakeTheSideFileKeepWritersOut() throws IOException {
        // A folder's permissions do not bind root, but the limit on a name's length does.
        Path longest = Files.move(link, link.resolveSibling("n".repeat(255)));
        try (Nigh<?> _ = Nigh.openReadOnly(longest)) {
            Nigh.openReadOnly(longest).close();
            assertThat(rivalOpens(longest)).isEqualTo("LOCKED");
        }
        assertThat(rivalOpens(longest)).isEqualTo("opened");
    }

    @Test
    void aRefusedOpeningOrBackupLeavesTheLockAlone() throws IOException {
        try (Nigh<?> reader = Nigh.openReadOnly(file)) {
            assertThatThrownBy(() -> Nigh.openReadOnly(file, Metrics.l2())).hasMessageContaining("metric");
            assertThatThrownBy(() -> Nigh.open(link)).hasMessageContaining("this process");
            assertThatThrownBy(() -> reader.backup(link)).hasMessageContaining("this process");
            assertThat(rivalOpens(link)).isEqualTo("LOCKED");
        }
        try (Nigh<?> _ = Nigh.open(file)) {
            assertThatThrownBy(() -> Nigh.openReadOnly(link)).hasMessageContaining("this process");
            assertThat(rivalOpens(link)).isEqualTo("LOCKED");
        }
    }

    @Test
    void aCopyOfTheLibraryInAnotherClassLoaderLeavesTheLockAlone() throws Exception {
        URL[] classes = {Nigh.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
            var open = loader.loadClass(Nigh.class.getName()).getMethod("open", Path.class);
            try (Nigh<?> _ = Nigh.open(file)) {
                for (Path name : List.of(file, link, file)) {
                    assertThatThrownBy(() -> open.invoke(null, name)).cause().hasMessageContaining("locked");
                }
                assertThat(rivalOpens(file)).isEqualTo("LOCKED");
                assertThat(rivalOpens(link)).isEqualTo("LOCKED");
            }
            ((AutoCloseable) open.invoke(null, file)).close();
        }
        assertThat(rivalOpens(file)).isEqualTo("opened");
    }

    @Test
    void readersThatComeAndGoLeaveNoDescriptorsOrFiles() throws IOException {
        assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")));
        try (Nigh<?> _ = Nigh.openReadOnly(file)) {
            long before = count(Path.of("/proc/self/fd"));
            for (int i = 0; i < 200; i++) {
                Nigh.openReadOnly(file).close();
            }
            assertThat(count(Path.of("/proc/self/fd"))).isLessThan(before + 50);
        }
        assertThat(count(file.getParent())).isEqualTo(2);
    }

    private static long count(Path folder) throws IOException {
        try (Stream<Path> names = Files.list(folder)) {
            return names.count();
        }
    }

    private static String rivalOpens(Path path) throws IOException {
        rival.outputWriter(UTF_8).append(path.toString()).append('\n').flush();
        return rival.inputReader(UTF_8).readLine();
    }
}
