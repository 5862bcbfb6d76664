package io.nigh.springai;

import java.time.Duration;
import java.util.function.Consumer;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeAll;
import org.springframework.ai.test.vectorstore.BaseVectorStoreTests;
import org.springframework.ai.vectorstore.VectorStore;

/** Spring AI's own tests. */
class DeletionTest extends BaseVectorStoreTests {
    /** A change shows at once, so there is nothing to wait for. */
    @BeforeAll
    static void pollAtOnce() {
        Awaitility.setDefaultPollDelay(Duration.ZERO);
    }

    @Override
    protected void executeTest(Consumer<VectorStore> test) {
        try (NighVectorStore store =
                NighVectorStore.builder(new StandInModel()).inMemory().build()) {
            test.accept(store);
        }
    }
}
