package io.nigh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DemoTest extends CommandTest {
    @Test
    void findsMisspeltNamesAndShowsItsCostBesideAScans() {
        Outcome demo = nigh("demo").succeeded();
        assertThat(demo.err()).isEmpty();
        assertThat(demo.out())
                .contains("$ nigh add demo.nigh names.csv", "ConcurrentHashMap", "toLowerCase", "The same answers")
                .containsPattern("\n(\\d+),Tindlewick Forge.*\n\\1,TINDLEWICK FORGE LTD.*\n(?!\\1,)")
                .containsPattern("\nscan +[\\d,]{6,} ")
                .doesNotContain("\033", System.getProperty("java.io.tmpdir") + "/");
    }
}
