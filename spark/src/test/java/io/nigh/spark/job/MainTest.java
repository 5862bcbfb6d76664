package io.nigh.spark.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.spark.LocalSpark;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("jobs")
class MainTest {
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void buildsFromCsvAndSearchesFromParquet() throws IOException {
        Files.writeString(folder.resolve("in.csv"), "id,word\n007,colour\n=1+1,color\nc,\"a, \"\"b\"\"\"\n");
        LocalSpark.session().sql("select 'q' as name, 'a, \"b' as word").write().parquet(folder + "/queries");

        assertThat(run("build @shards @in.csv --key id --field word:levenshtein --shards 2"))
                .isZero();
        assertThat(run("join @shards --radius 1 --output @pairs.csv")).isZero();
        assertThat(run("search @shards @queries --key name -k 1 --output @hits"))
                .isZero();

        assertThat(read("pairs.csv")).containsExactly("[007,'=1+1,1.0]");
        assertThat(read("hits")).containsExactly("[q,c,1.0]");
    }

    @Test
    void badInputIsNamedAndLeavesNoShards() throws IOException {
        Files.writeString(folder.resolve("in.csv"), "id,x,y\na,1,2\nb,1,two\n");

        assertThat(run("build @shards @in.csv --key id --field v:l2:x,y --shards 2"))
                .isEqualTo(2);
        assertThat(run("build @shards @in.csv --key id --field v:l2:x,z --shards 2"))
                .isEqualTo(2);

        assertThat(err.toString().lines())
                .containsExactly(
                        "nigh: the row with key 'b': 'two' is not a number",
                        "nigh: there is no column 'z'; the columns are id, x, y");
        assertThat(folder.resolve("shards")).doesNotExist();
    }

    private int run(String line) {
        String[] args = line.split(" ", -1);
        Arrays.setAll(args, i -> args[i].replace("@", folder + "/"));
        return Main.run(LocalSpark::session, new PrintWriter(err, true), args);
    }

    private List<String> read(String table) {
        return Tables.read(LocalSpark.session(), folder + "/" + table).collectAsList().stream()
                .map(Row::toString)
                .toList();
    }
}
