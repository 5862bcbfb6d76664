package io.nigh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpkeepTest extends CommandTest {
    @Test
    void getPrintsWhatIsThereAndFailsForWhatIsNot() {
        addVectors();
        assertThat(nigh("get @vectors.nigh 3 9").refused("no key '9'").out()).isEqualTo("key  value\n3    3.0,4.0\n");
        assertThat(piped("3\n0\n", "get @vectors.nigh --keys - --format jsonl").json())
                .extracting(entry -> String.valueOf(entry.get("key")))
                .containsExactly("3", "0");
    }

    @Test
    void deletesByKeyByFileAndByFilter() {
        addTowns();
        nigh("delete @towns.nigh").refused("--where");
        nigh("delete @towns.nigh 2 --where population>0").refused("not both");
        nigh("delete @towns.nigh 2 --all").refused("neither");
        nigh("delete @towns.nigh 2 --keys @absent.txt").refused("absent.txt");
        assertThat(nigh("delete @towns.nigh 7 3").succeeded().err()).contains("no key '7'", "Deleted 1 object;");
        assertThat(Outcome.number(
                        piped("007\n", "delete @towns.nigh --keys - --stats").stats(), "operations"))
                .isEqualTo(1);
        nigh("delete @towns.nigh --where country='CZ'").succeeded();
        assertThat(nigh("search @towns.nigh --like 2 --format jsonl").hits("key"))
                .containsExactly("2");
    }

    @Test
    void updatesTheAttributesGivenOrNone() {
        piped("id,w,pay,note\na,x,1,old\nb,x,2,old\n", "add @db.nigh - --key id --field w:levenshtein")
                .succeeded();
        piped("id,pay\nb,9\nc,9\n", "update @db.nigh - --key id").refused("line 3", "no key 'c'");
        assertThat(nigh("export @db.nigh --where pay=9").succeeded().out()).isEmpty();
        assertThat(piped("id,pay\na,\"1,234,000\"\nc,9\n", "update @db.nigh - --skip-bad-rows")
                        .succeeded()
                        .err())
                .contains("Skipped 1 bad row", "Updated 1 object");
        piped("{\"id\":\"b\",\"note\":null}\n", "update @db.nigh -").succeeded();
        assertThat(nigh("search @db.nigh x --where PAY>1 --format jsonl").hits("key"))
                .containsExactly("a", "b");
        assertThat(nigh("export @db.nigh --where pay>2").out()).contains("\"pay\":\"1,234,000\",\"note\":\"old\"");
        assertThat(nigh("export @db.nigh --where id='b'").out()).contains("\"attributes\":{\"pay\":\"2\"}");
        assertThat(nigh("delete @db.nigh --all").succeeded().err()).contains("Deleted 2 objects");
    }

    @Test
    void infoDescribesTheDistances() throws IOException {
        piped("aa\nbb\n", "add @db.nigh -").succeeded();
        Map<?, ?> info = nigh("info @db.nigh --format jsonl").json().getFirst();
        assertThat(info.get("metric")).isEqualTo("levenshtein");
        assertThat(Outcome.number(info, "count")).isEqualTo(2);
        assertThat(Outcome.number(info, "bytes")).isEqualTo((double) Files.size(file("db.nigh")));
        assertThat(nigh("info @db.nigh --selectivity 0.5").out())
                .containsPattern(" 2 +100.0% +█{40}\n")
                .containsPattern("50% +1 +2\n")
                .doesNotContain("0.01%");
        assertThat(nigh("info @db.nigh --format csv").out()).startsWith("count,metric,");
        nigh("info @db.nigh --selectivity 2").refused("selectivity");
    }

    @Test
    void anEmptyDatabaseAnswersEveryCommand() {
        addWords();
        nigh("delete @words.nigh 0 1 2 3").succeeded();
        assertThat(nigh("info @words.nigh").succeeded().out()).containsPattern("Objects +0");
        assertThat(nigh("search @words.nigh a --format jsonl").hits("key")).isEmpty();
        assertThat(nigh("join @words.nigh -k 1 --format csv").out()).isEqualTo("left,right,distance\n");
        assertThat(nigh("check @words.nigh").succeeded().out()).contains("is sound");
    }

    @Test
    void optimizeChangesTheIndexAndNoAnswer() {
        addTowns();
        String before = nigh("search @towns.nigh --like 2").out();
        nigh("optimize @towns.nigh --index mtree").succeeded();
        nigh("optimize @towns.nigh --set page-size=2048 --time-limit 1.5s").succeeded();
        nigh("optimize @towns.nigh --time-limit soon").refused("soon");
        assertThat(nigh("info @towns.nigh").out()).contains("mtree", "page-size=2048");
        assertThat(nigh("search @towns.nigh --like 2").out()).isEqualTo(before);
    }

    @Test
    void aBackupHoldsTheSameAndOverwritesNothing() {
        addTowns();
        nigh("backup @towns.nigh @copy.nigh").succeeded();
        nigh("backup @towns.nigh @copy.nigh").refused("exists");
        assertThat(nigh("export @copy.nigh").out())
                .isEqualTo(nigh("export @towns.nigh").out());
    }

    @Test
    void aFallbackToTheOlderHeaderIsShown() throws IOException {
        addWords();
        nigh("delete @words.nigh 0").succeeded();
        byte[] bytes = Files.readAllBytes(file("words.nigh"));
        bytes[40] ^= 1;
        Files.write(file("words.nigh"), bytes);
        assertThat(nigh("search @words.nigh color").succeeded().err()).contains("nigh: warning:", "header");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "search %s a",
                "join %s -k 1",
                "get %s a",
                "export %s",
                "delete %s a",
                "info %s",
                "check %s",
                "optimize %s",
                "backup %s @copy.nigh",
                "serve %s --port 0"
            })
    void onlyAddCreatesADatabaseAndNoCommandTakesAnotherFileForOne(String command) throws IOException {
        String text = "no database\n".repeat(2000);
        write("notes.txt", text);
        nigh(command.formatted("@absent.nigh")).refused("absent.nigh");
        nigh(command.formatted("@notes.txt")).refused("notes.txt", "not a Nigh");
        assertThat(files()).containsExactly("notes.txt");
        assertThat(file("notes.txt")).hasContent(text);
    }
}
