package io.nigh.formats.input;

import static io.nigh.formats.Loaded.fields;
import static io.nigh.formats.Loaded.fixture;
import static io.nigh.formats.Loaded.read;
import static io.nigh.formats.input.InputOptions.DETECT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.formats.Loaded;
import io.nigh.metric.Metrics;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Which column is which, and what a blank in one means. */
class ColumnMeaningTest {
    @Test
    void namesAndGeoJsonDecideTheOrderOfAPlace() {
        Map.of(
                        "lng,lat\n20,50\n", "p:haversine:lng,lat",
                        "pickup_longitude,pickup_latitude\n20,50\n", "p:haversine:1..2",
                        "a;b\n50,000;20,000\n", "p:haversine:a,b",
                        "id,lonLat\n1,\"20,50\"\n", "p:haversine:lonLat",
                        "id,wkt\n1,POINT (20 50)\n", "p:haversine:wkt",
                        "{\"at\":{\"type\":\"Point\",\"coordinates\":[20,50,300]}}", "p:haversine:at.coordinates",
                        "{\"at\":{\"type\":\"Point\",\"coordinates\":[20,50]}}", "at:haversine")
                .forEach((text, field) -> assertThat(
                                read("-", text, fields(field)).values())
                        .as(text)
                        .containsExactly("[50.0,20.0]"));
        assertThat(read("a.csv", "lat,lon\n1,359.9\n1,361\n", DETECT.metric(Metrics.haversine()))
                        .values())
                .containsExactly("[1.0,-0.1]");
    }

    @Test
    void aLaterLoadTakesNoOtherColumnForARememberedOne() {
        for (InputOptions first : List.of(fields("title:levenshtein").key("id"), DETECT.key("id"))) {
            Loaded books = read("a.csv", "id,title\n1,Emma\n", first);
            assertThatThrownBy(() -> read("b.csv", "id,shelf\n1,top\n", books.more()))
                    .hasMessageContaining("no column 'title'");
            assertThatThrownBy(() -> read("b.jsonl", "{\"id\":1,\"shelf\":\"top\"}", books.more()))
                    .hasMessageContaining("no column 'title'");
            assertThatThrownBy(() -> read(
                            "b.csv",
                            "id,shelf\n1,top\n",
                            books.more().fields(List.of(FieldSpec.parse("title:levenshtein")))))
                    .hasMessageContaining("no column 'title'");
            assertThat(read(
                                    "b.csv",
                                    "id,shelf\n1,top\n",
                                    books.more().fields(List.of(FieldSpec.parse("title:levenshtein:shelf"))))
                            .values())
                    .containsExactly("\"top\"");
        }
    }

    @Test
    void nullTextIsBlankAndBlanksAreCounted() {
        String json = "{\"name\":\"a\",\"city\":null}\n{\"name\":\"b\",\"city\":\"Ely\"}\n{\"name\":\"c\"}\n";
        InputOptions plain = fields("name:levenshtein", "city:levenshtein");
        Loaded nulls = read("a.jsonl", json, plain);
        assertThat(nulls.values())
                .isEqualTo(read("a.csv", "name,city\na,\nb,Ely\nc,\n", plain).values());
        assertThat(nulls.notes()).singleElement().asString().contains("'city' is blank in 2 rows", "missing=");
        String sizes = "name,size\na,\nb,3\nc,NA\n";
        assertThat(read("a.csv", sizes, fields("name:levenshtein", "size:number"))
                        .faults()
                        .getFirst())
                .contains("missing=");
        assertThat(read("a.csv", sizes, fields("name:levenshtein", "size:number(missing=1)"))
                        .values())
                .containsExactly("{\"name\":\"a\"}", "{\"name\":\"b\",\"size\":3.0}", "{\"name\":\"c\"}");
    }

    @Test
    void parquetIsReadAsItsWriterMeantIt() {
        Path loose = fixture("loose.parquet");
        Loaded blobs = read(loose, fields("blob:cosine").key("id"));
        assertThat(blobs.keys()).containsExactly("98765432", "3");
        assertThat(blobs.values()).containsExactly("[0.5,-1.25]", "[3.0,4.0]");
        assertThat(blobs.attributes().getLast()).containsEntry("word", "bříza");
        Loaded batches = read(loose, fields("batch:l2").key("code"));
        assertThat(batches.keys()).containsExactly("10", "2.5");
        assertThat(batches.values()).containsExactly("[0.5,1.0]", "[2.5,3.0]");
        assertThatThrownBy(() -> read(loose, DETECT))
                .hasMessageContaining("--field batch:l2")
                .hasMessageNotContaining("lines");
    }

    @Test
    void rareDelimitersAreFoundOrAskedFor() {
        for (String delimiter : List.of("%", "#", "|")) {
            String text = "no@title@by\n1@\"Odd\" title@A, B\n2@Plain@C, D\n".replace("@", delimiter);
            assertThat(read("a.csv", text, fields("title:levenshtein")).values())
                    .containsExactly("\"\\\"Odd\\\" title\"", "\"Plain\"");
        }
        assertThatThrownBy(() -> read(
                        "a.csv",
                        "no*title\n1*Emma\n",
                        fields("title:levenshtein").key("no")))
                .hasMessageContaining("--delimiter");
        assertThat(read("a.txt", "oak 12\nash 7\n", fields("w:damerau:1")).values())
                .containsExactly("\"oak\"", "\"ash\"");
        assertThat(read("a.txt", "New York\nSan Jose\n", fields("w:damerau:1")).values())
                .startsWith("\"New York\"");
    }

    @Test
    void anUpdateHasKeysAttributesAndNullsButNoObject() {
        Loaded books =
                read("a.csv", "id,title\n1,Emma\n", fields("title:levenshtein").key("id"));
        byte[] json = "{\"id\":1,\"title\":\"x\",\"shelf\":\"top\",\"lent\":null}".getBytes(UTF_8);
        try (Input input = Input.open(
                new ByteArrayInputStream(json), "-", DETECT.updatesFor(books.metric(), books.properties()))) {
            assertThat(input.nextUpdate())
                    .isEqualTo(new Row<>("1", Set.of("lent"), Map.of("shelf", "top"), Location.line("-", 1)));
            assertThat(input.notes()).singleElement().asString().contains("(title)", "left out");
        }
    }

    @Test
    void aTableCanBeReadAsItStands() {
        byte[] csv = "given;paid\nAda;007\nBo;1,50\n".getBytes(UTF_8);
        try (TableInput table = TableInput.open(new ByteArrayInputStream(csv), "a.csv", DETECT)) {
            assertThat(table.columns()).containsExactly("given", "paid");
            assertThat(table.next().value()).containsExactly("Ada", "007");
            assertThat(table.next().value()).containsExactly("Bo", "1,50");
            assertThat(table.next()).isNull();
        }
        assertThatThrownBy(() -> TableInput.open(fixture("half.npy"), DETECT)).hasMessageContaining("no table");
    }
}
