package io.nigh;

import static io.nigh.Errors.refused;
import static io.nigh.Filter.attribute;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.attribute.Written;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What times, wide numbers, lists and patterns mean in a filter, and where it refuses to guess. */
class FilterMeaningTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2024-03-01T12:00                    | x = '2024-03-01 12:00:00.000'            | true
            2024-03-01T23:30:00-05:00           | x >= '2024-03-02T00:00:00Z'              | true
            2024-03-01 13:00:00+01              | x in ('a', '20240301T120000Z')           | true
            2024-03-01T13:00+01:00[Europe/Oslo] | x != '2024-03-01 12:00:00 UTC'           | false
            2024-03-01T00:00:00.000000000001    | x > '2024-03-01'                         | true
            2024-03-01T24:00                    | x = '2024-W09-6' and x = '2024/03/02'    | true
            2024-03-01                          | x >= '2024' and x < '2024-04' and x > '' | true
            2012-13                             | x > '2011-12'                            | true
            12:00                               | x = '12:00:00' and x < '12:00:01'        | true
            n/a                                 | x < '2024-03-01' or x >= '2024-03-01'    | false
            04/03/2021                          | x = '04/03/2021' and x like '%/2021'     | true
            18446744073709551615                | x = 18446744073709551615                 | true
            18446744073709551615                | x in (18446744073709551614, 1.8446744073709552e19) | false
            -9223372036854775809                | x < -9223372036854775808 and x > -1e19   | true
            9007199254740993.00                 | x > 9007199254740992                     | true
            1,2                                 | x = 1                                    | false
            5                                   | x between 1 and 5 and x between 5 and 9  | true
            5                                   | x not between 1 and 4 and x has 5        | true
            [ "red", 7.0, null, ["blue"] ]      | x has 'red' and x has 7                  | true
            [ "red", 7.0, null, ["blue"] ]      | x has 'blue' or x has 're'               | false
            ["a\\"\\u00e9"]                     | x has 'a"\u00e9'                         | true
            [red]                               | x has '[red]' and x not has 'red'        | true
            Windmill                            | x contains 'mill' and x not contains 'w' | true
            a.\ud83d\ude00c                     | x like 'a._c' and x not like 'a_c'       | true
            50%                                 | x like '%!%' escape '!'                  | true
            500                                 | x like '%!%' escape '!'                  | false
            v                                   | key() = 'k' and KEY() like 'k%'          | true
            v                                   | like = 1 or has has 1 or key = 'k'       | false
            """)
    void readsAValueAsItsAuthorMeantIt(String value, String text, boolean expected) {
        Filter filter = Filter.parse(text);
        assertThat(filter.matches("k", Map.of("x", value))).isEqualTo(expected);
        assertThat(Filter.parse(filter.toString())).isEqualTo(filter);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            04/03/2021    | x >= '2021-01-01'      | --date-order
            04/03/2021    | x >= '2021'            | --date-order
            04/03/2021    | not x >= '01/01/2021'  | --date-order
            04-Mar-2021   | x = '2021-03-04'       | --date-order
            March 4, 2021 | x != '2021-03-04'      | --date-order
            1614816000    | x < '2021-03-04'       | ISO 8601
            2021-02-30    | x < '2021-03-04'       | ISO 8601
            2021-03-04    | x > 'yesterday'        | the filter's date
            2021-03-04    | x = '04/03/2021'       | the filter's date
            52,000        | x > 500                | --decimal
            1.234,5       | x = 1234.5 or x = 'no' | --decimal
            """)
    void refusesToGuess(String value, String text, String remedy) {
        Filter filter = Filter.parse(text);
        refused(() -> filter.matches("k", Map.of("x", value)), "'k'", value, remedy);
        assertThat(filter.and(Filter.key().isNot("k")).matches("k", Map.of("x", value)))
                .as("another part decides")
                .isFalse();
    }

    @Test
    void aWrittenValueComparesByItsReadingAndMatchesItsText() {
        Map<String, Object> row =
                Map.of("day", new Written("04/03/2021", "2021-03-04"), "pay", new Written("1.234", "1234"));
        assertThat(Filter.parse("day > '2021-03-03' and day < '2021-04' and day = '04/03/2021'"
                                + " and day != '05/03/2021' and pay > 1000 and pay = '1.234'")
                        .matches(row))
                .isTrue();
    }

    @Test
    void theBuildersAreTheLanguage() {
        assertThat(Filter.key()
                        .like("a%")
                        .and(attribute("n").between(1, BigInteger.TEN.pow(30)))
                        .and(attribute("tags").has("red"))
                        .and(attribute("tags").contains("e"))
                        .and(attribute("day").above(LocalDate.of(2024, 3, 1))))
                .isEqualTo(Filter.parse("key() like 'a%' and n between 1 and 1" + "0".repeat(30)
                        + " and tags has 'red' and tags contains 'e' and day > '2024-03-01'"));
        refused(() -> Filter.key().is("k").matches(Map.of()), "key()");
    }

    @Test
    void timesOrderAsJavaOrdersThem() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 3000; round++) {
            Instant a = Instant.ofEpochSecond(random.nextLong(-4_000_000_000L, 9_000_000_000L));
            Instant b = a.plusMillis(random.nextInt(-1, 2) * (1L << random.nextInt(36)));
            Map<String, String> row = Map.of("t", spell(a, random));
            String literal = spell(b, random);
            assertThat(List.of(
                            attribute("t").below(literal).matches(row),
                            attribute("t").is(literal).matches(row)))
                    .as("%s against %s", row, literal)
                    .containsExactly(a.isBefore(b), a.equals(b));
        }
    }

    private static String spell(Instant time, SplittableRandom random) {
        OffsetDateTime local = time.atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 49)));
        return switch (random.nextInt(5)) {
            case 0 -> local.toString();
            case 1 -> time.atOffset(ZoneOffset.UTC).toLocalDateTime().toString();
            case 2 ->
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss,SSSSSS xx").format(local);
            case 3 -> DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSSX").format(local);
            default -> DateTimeFormatter.ISO_WEEK_DATE.format(local.toLocalDate()) + "T" + local.toOffsetTime();
        };
    }

    @Test
    void wholeNumbersOfAnySizeOrderAsJavaOrdersThem() {
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 3000; round++) {
            BigInteger edge = BigInteger.valueOf(random.nextInt(-1, 2)).shiftLeft(random.nextInt(50, 70) << round % 6);
            BigInteger a = edge.add(BigInteger.valueOf(random.nextInt(-2, 3)));
            BigInteger b = (round % 7 == 0 ? edge.negate() : edge).add(BigInteger.valueOf(random.nextInt(-2, 3)));
            Map<String, String> row = Map.of("n", a.toString());
            assertThat(List.of(
                            Filter.parse("n < " + b).matches(row),
                            Filter.parse("n = " + b).matches(row)))
                    .as("%s against %s", a, b)
                    .containsExactly(a.compareTo(b) < 0, a.equals(b));
        }
    }

    @Test
    void patternsMatchAsRegularExpressionsDo() {
        SplittableRandom random = new SplittableRandom(3);
        for (int round = 0; round < 5000; round++) {
            String pattern = letters("ab%%_", random);
            String text = letters("aab", random);
            assertThat(attribute("x").like(pattern).matches(Map.of("x", text)))
                    .as("%s like %s", text, pattern)
                    .isEqualTo(Pattern.matches(pattern.replace("_", ".").replace("%", ".*"), text));
        }
    }

    private static String letters(String alphabet, SplittableRandom random) {
        int[] picked = random.ints(random.nextInt(7), 0, alphabet.length())
                .map(alphabet::charAt)
                .toArray();
        return new String(picked, 0, picked.length);
    }
}
