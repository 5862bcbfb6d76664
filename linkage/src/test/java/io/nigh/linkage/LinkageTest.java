package io.nigh.linkage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.linkage.pairs.Grouping;
import io.nigh.linkage.pairs.Pairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkageTest {
    private static final Linkage AUTOMATIC = Linkage.AUTOMATIC;

    private static Folk folk() {
        return new Folk(1, Folk.LATIN);
    }

    private static Table names(String... names) {
        return Table.ofColumns(List.of("name"), names);
    }

    @ParameterizedTest
    @ValueSource(strings = {Folk.LATIN, "бвгджзклмнпрстф аеиоуя", "कखगचजटडतदनपबमरल ािीुे", "東西南北山川田中村木林森 一二三子郎美"})
    void findsCopiesWithTyposAndBlanksInAnyScript(String letters) {
        Folk folk = new Folk(2, letters).strangers(300).copies(80, 2);
        Duplicates found = AUTOMATIC.dedupe(folk.table());
        assertThat(folk.f1(found.clusterIds())).isGreaterThan(0.98);
        assertThat(found.exact()).isTrue();
        assertThat(AUTOMATIC.dedupe(folk.table()).clusterIds()).isEqualTo(found.clusterIds());
    }

    @Test
    void aTableWithNoDuplicatesGetsNoneThoughItHasHouseholds() {
        Duplicates found = AUTOMATIC.dedupe(folk().strangers(400).relatives(200).table());
        assertThat(found.clusterIds()).isEqualTo(IntStream.range(0, 600).toArray());
        assertThat(found.summary().getLast()).isEqualTo("Found no duplicates in 600 rows.");
    }

    @Test
    void aFewDuplicatesAreToldFromManyRelatives() {
        Folk folk = folk().strangers(400).relatives(200).copies(30, 1);
        assertThat(folk.f1(AUTOMATIC.dedupe(folk.table()).clusterIds())).isGreaterThan(0.9);
    }

    @Test
    void groupsFarLargerThanARowsCandidatesStayWhole() {
        Folk folk = folk().strangers(100).copies(3, 200);
        IntStream.range(0, 20_000).forEach(_ -> folk.add(folk.rows.get(50), 50));
        int[] clusters = AUTOMATIC.dedupe(folk.table()).clusterIds();
        assertThat(folk.f1(Arrays.copyOf(clusters, 700))).isGreaterThan(0.97);
        assertThat(Arrays.copyOfRange(clusters, 700, clusters.length)).containsOnly(clusters[50]);
    }

    @Test
    void rowsThatSayNextToNothingAreNoDuplicates() {
        Folk folk = folk().strangers(300);
        String town = folk.rows.getFirst().get(3);
        for (int i = 0; i < 100; i++) {
            folk.add(i % 2 == 0 ? List.of("", " ", "N/A") : List.of("", "", "", town), folk.rows.size());
        }
        assertThat(AUTOMATIC.dedupe(folk.table()).clusters()).isEqualTo(400);
    }

    @Test
    void oneRowThatResemblesTwoGroupsDoesNotChainThem() {
        // Rows 0 to 2 are one thing and 4 to 6 another. Row 3 is like 2 and like 4.
        Pairs pairs = new Pairs(new int[] {0, 0, 1, 2, 3, 4, 4, 5}, new int[] {1, 2, 2, 3, 4, 5, 6, 6}, new float[8]);
        int[] groups = Grouping.groups(pairs, new float[] {9, 9, 9, 30, 8, 9, 9, 9}, 7, 30);
        assertThat(groups[0]).isEqualTo(groups[1]).isNotEqualTo(groups[4]);
        assertThat(groups[4]).isEqualTo(groups[5]).isEqualTo(groups[6]);
    }

    @Test
    void tinyTablesAndSingleColumnsWork() {
        assertThat(AUTOMATIC.dedupe(names()).clusterIds()).isEmpty();
        assertThat(AUTOMATIC.dedupe(names("Ann")).clusterIds()).containsExactly(0);
        assertThat(AUTOMATIC.dedupe(names("Ann", "Bob")).clusterIds()).containsExactly(0, 1);
        assertThat(AUTOMATIC.dedupe(names("Ann", null, "ANN.", "")).clusterIds())
                .containsExactly(0, 1, 0, 2);
        assertThat(AUTOMATIC.dedupe(names("", "")).clusterIds()).containsExactly(0, 1);
        assertThat(AUTOMATIC
                        .dedupe(names("Quillfeather Stationery", "Oxbow Tailors", "Quilfeather Stationery"))
                        .clusterIds())
                .containsExactly(0, 1, 0);
        assertThat(AUTOMATIC.link(names(), names("Ann", "Ann")).all()).isEmpty();
        assertThat(AUTOMATIC.link(names("Ann", "Ann"), names()).all()).isEmpty();
    }

    @Test
    void namesThatDifferOnlyInANumberAreNotTheSame() {
        String[] names = IntStream.range(0, 300).mapToObj(i -> "Customer " + i).toArray(String[]::new);
        assertThat(AUTOMATIC.dedupe(names(names)).clusters()).isEqualTo(300);
    }

    @Test
    void linksAreOneToOneUnlessManyAreAllowed() {
        Folk folk = folk().strangers(300).copies(100, 2).strangers(50);
        Table left = Table.of(Folk.COLUMNS, folk.rows.subList(0, 300));
        Table right = Table.of(Folk.COLUMNS, folk.rows.subList(300, 550));
        List<Link> single = AUTOMATIC.link(left, right).all();
        assertThat(single).extracting(Link::left).hasSize(100).doesNotHaveDuplicates();
        assertThat(single).extracting(Link::right).doesNotHaveDuplicates();
        List<Link> many = AUTOMATIC.many().link(left, right).all();
        assertThat(many).hasSizeBetween(198, 200);
        for (List<Link> links : List.of(single, many)) {
            assertThat(links)
                    .allMatch(link -> folk.persons.get(300 + link.right()) == link.left() && link.score() > 0.5);
        }
    }

    @Test
    void tablesThatShareNothingGetNoLinks() {
        Folk folk = folk().strangers(600);
        Links links = AUTOMATIC.link(
                Table.of(Folk.COLUMNS, folk.rows.subList(0, 300)), Table.of(Folk.COLUMNS, folk.rows.subList(300, 600)));
        assertThat(links.all()).isEmpty();
    }

    @Test
    void equalRowsArePairedOffHoweverManyThereAre() {
        Table many = names(Collections.nCopies(40, "Oxbow Tailors").toArray(String[]::new));
        assertThat(AUTOMATIC.link(many, many).all()).hasSize(40).allMatch(link -> link.left() == link.right());
        assertThat(AUTOMATIC.many().link(names("Oxbow Tailors"), many).all()).hasSize(40);
    }

    @Test
    void titlesThatTwoShopsWordDifferentlyAreScoredAsText() {
        List<String> left = new ArrayList<>();
        List<String> right = new ArrayList<>();
        for (List<String> words : folk().strangers(200).rows) {
            int model = 1000 + 7 * left.size();
            left.add(String.join(" ", words.subList(0, 4)) + " black QX-" + model + " 12v");
            right.add("QX" + model + " " + words.get(1) + " " + words.get(2) + " free delivery 24h");
        }
        Links links = AUTOMATIC.link(names(left.toArray(String[]::new)), names(right.toArray(String[]::new)));
        assertThat(links.method()).isEqualTo(Method.TEXT);
        assertThat(links.all()).hasSizeGreaterThan(195).allMatch(link -> link.left() == link.right());
    }

    @Test
    void itSaysWhatItChoseAndEachChoiceCanBeOverridden() {
        Folk folk = folk().strangers(150).copies(50, 1);
        List<List<String>> rows = new ArrayList<>();
        for (List<String> row : folk.rows) {
            int n = rows.size();
            rows.add(List.of("" + n, row.get(1), row.get(2), "2024-01-01T10:00:00." + 37 * n, "", "so on ".repeat(30)));
        }
        Table table = Table.of(List.of("n", "last", "street", "seen", "fax", "notes"), rows);
        assertThat(AUTOMATIC.dedupe(table).summary())
                .startsWith(
                        "Compared last, street.",
                        "Left out n, seen (different in every row); fax (blank); notes (long text).");
        Duplicates chosen = AUTOMATIC
                .columns("STREET", "n")
                .method(Method.TEXT)
                .threshold(0.99)
                .budget(1)
                .dedupe(table);
        assertThat(chosen.columns()).containsExactly("STREET", "n");
        assertThat(chosen.method()).isEqualTo(Method.TEXT);
        assertThat(chosen.clusters()).isEqualTo(200);
        assertThat(chosen.exact()).isFalse();
        assertThat(chosen.summary()).anyMatch(line -> line.startsWith("Not exact: a budget of 1 page"));
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        Table titles = Table.ofColumns(List.of("title"), new String[] {"Ann"});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AUTOMATIC.columns("nome").dedupe(names("Ann")))
                .withMessageContaining("no column 'nome'; its columns are name");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AUTOMATIC.key("name").dedupe(names("Ann", "Bob", "Ann")))
                .withMessageContaining("rows 1 and 3 of the table have the same key 'Ann'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AUTOMATIC.link(names("Ann"), titles))
                .withMessageContaining("LEFT=RIGHT");
        assertThatIllegalArgumentException().isThrownBy(() -> AUTOMATIC.threshold(1));
        assertThat(AUTOMATIC.columns("name=title").link(names("Ann"), titles).all())
                .hasSize(1);
    }

    @Test
    void anInterruptStopsIt() {
        Linkage stopping = AUTOMATIC.listener((stage, _, _) -> {
            if (stage.equals("Comparing")) {
                Thread.currentThread().interrupt();
            }
        });
        assertThatThrownBy(() -> stopping.dedupe(folk().strangers(50).table()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
