package io.nigh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** {@code nigh dedupe} and {@code nigh link}, and the metric that they search with. */
class DedupeTest extends CommandTest {
    private static final String FIRMS = """
            id,name,phone
            007,Quillfeather Stationery,+44 (0)117 496 0001
            008,"Oxbow, ""Thimble"" & Co",
            009,QUILFEATHER STATIONERY,+44 (0)117 496 0001
            """;

    @Test
    void everyRowComesBackAsItWasBehindItsCluster() throws IOException {
        write("firms.csv", FIRMS);
        Outcome outcome = nigh("dedupe @firms.csv --key id -o @out.csv --report @page.html")
                .succeeded();
        assertThat(Files.readString(file("out.csv")).replaceAll("(?m)^\\w+,(?=id|00)", ""))
                .isEqualTo(FIRMS);
        assertThat(Files.readAllLines(file("out.csv")))
                .extracting(line -> line.substring(0, line.indexOf(',')))
                .containsExactly("cluster_id", "0", "1", "0");
        assertThat(outcome.err()).contains("Compared name, phone.", "Found 1 duplicate in 1 group");
        assertThat(Files.readString(file("page.html"))).contains("Duplicates in firms.csv", "009");
    }

    @Test
    void aFormulaIsDisarmedUnlessVerbatim() {
        String json = "{\"a\":\"=1+1\",\"b\":\"@ann\"}\n{\"a\":\"-SUM(A1)\",\"c\":null}\n";
        Outcome guarded = piped(json, "dedupe -").succeeded();
        assertThat(guarded.out()).contains("0,'=1+1,@ann", "1,'-SUM(A1),");
        assertThat(guarded.err()).contains("apostrophe before 2 cells");
        assertThat(piped(json, "dedupe - --verbatim").out()).contains("0,=1+1,@ann");
    }

    @Test
    void linksNameTheirRowsByKeyOrByNumber() throws IOException {
        write("firms.csv", FIRMS);
        write("leads.csv", "ref,title\nA,Marrowgate Cycles\nB,Quillfeather Stationery\n");
        assertThat(nigh("link @firms.csv @leads.csv --columns name=title --key id=ref")
                        .succeeded()
                        .out())
                .isEqualTo("""
                        left,right,score,left.id,left.name,left.phone,right.ref,right.title
                        007,B,1.0000,007,Quillfeather Stationery,+44 (0)117 496 0001,B,Quillfeather Stationery
                        """);
        assertThat(nigh("link @firms.csv @leads.csv --columns name=title --many")
                        .out()
                        .lines()
                        .skip(1))
                .extracting(line -> line.substring(0, 3))
                .containsExactly("0,1", "2,1");
    }

    @Test
    void aRefusalLeavesEveryFileAlone() throws IOException {
        write("firms.csv", FIRMS);
        nigh("dedupe @firms.csv -o @firms.csv").refused("would overwrite");
        nigh("dedupe @firms.csv -o @out.xlsx").refused("the output is CSV");
        nigh("dedupe @firms.csv -o @out.csv --report @page.html --columns nome").refused("no column 'nome'");
        nigh("dedupe @firms.csv --method guess").refused("fields or text");
        assertThat(files()).containsExactly("firms.csv");
        assertThat(file("firms.csv")).hasContent(FIRMS);
    }

    @Test
    void addLearnsTheWeightsOfGramsFromItsFirstFile() throws IOException {
        write("firms.txt", "Oxbow Limited\nQuill Limited\nMarrow Limited\nVanta Limited\nOxbow Ltd\n");
        nigh("add @firms.nigh @firms.txt --metric weighted-jaccard").succeeded();
        assertThat(nigh("search @firms.nigh -k 2 --format jsonl", "Oxbow Limited")
                        .hits("key"))
                .containsExactly("0", "4");
        piped("Yak Limited\n", "add @firms.nigh - --metric weighted-jaccard").succeeded();
        assertThat(nigh("info @firms.nigh").out())
                .contains("weighted-jaccard(q=3)")
                .doesNotContain("weights=");
        piped("Yak\n", "add @new.nigh - --metric weighted-jaccard").refused("reads its first file twice");
    }
}
