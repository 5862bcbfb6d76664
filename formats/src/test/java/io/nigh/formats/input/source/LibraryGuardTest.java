package io.nigh.formats.input.source;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.formats.input.InputException;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class LibraryGuardTest {
    @Test
    void aLibraryThatNeverReturnsIsLeftBehind() {
        Semaphore never = new Semaphore(0);
        try {
            assertThatThrownBy(() -> LibraryGuard.read("a.bin", "Bin", 1, () -> {
                        never.acquireUninterruptibly();
                        return "";
                    }))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("a.bin", "got no further");
        } finally {
            never.release();
        }
    }
}
