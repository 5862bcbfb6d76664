package io.nigh.postings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LeafGuideTest {
    @Test
    void findsTheFirstLeafThatReachesANumberHoweverTheNumbersAreSpread() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 200; round++) {
            double range = Math.pow(2, random.nextInt(1, 63));
            int skew = 1 + round % 5;
            long[] lasts = random.doubles(8 + random.nextInt(60))
                    .mapToLong(share -> (long) (range * Math.pow(share, skew)) - 1)
                    .sorted()
                    .toArray();
            LeafList list = new LeafList();
            Arrays.stream(lasts).forEach(last -> list.add(1, Token.of(last), 1));
            LeafGuide guide = new LeafGuide(list);
            for (long last : lasts) {
                for (long number : new long[] {0, Math.max(0, last), last + 1, random.nextLong(2 * last + 3)}) {
                    assertThat(guide.ceiling(number))
                            .isEqualTo(Arrays.stream(lasts)
                                    .filter(each -> each < number)
                                    .count());
                }
            }
        }
    }
}
