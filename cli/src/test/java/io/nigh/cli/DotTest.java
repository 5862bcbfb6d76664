package io.nigh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class DotTest extends CommandTest {
    @Test
    void radiiAndHistogramsMayBeNegative() throws IOException {
        write("tastes.jsonl", "[1,0]\n[3,1]\n[0,0]\n[-2,0]\n");
        nigh("add @tastes.nigh @tastes.jsonl --metric dot").out();
        assertThat(nigh("search @tastes.nigh 2,0 --radius -2 --format jsonl").hits("distance"))
                .containsExactly("-6.0", "-2.0");
        assertThat(nigh("join @tastes.nigh --radius -1 --format csv").out()).contains("0,1,-3.0");
        assertThat(nigh("info @tastes.nigh").out()).containsPattern("distance from.*\\R +-3");
    }
}
