package io.nigh.bench.linkage;

import io.nigh.bench.Folders;
import io.nigh.bench.joins.People;
import io.nigh.formats.input.InputOptions;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.TableInput;
import io.nigh.linkage.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One table or two, with the right answer.
 *
 * @param things for each row, those of the left table first, a label that rows of the same thing share
 */
record LabelledSet(List<Table> tables, String key, String columns, List<?> things) {
    private static final String FEBRL =
            "given_name,surname,street_number,address_1,address_2,suburb,postcode,state," + "date_of_birth,soc_sec_id";

    /** Returns the nine public sets, with their publishers' labels. */
    static Map<String, Supplier<LabelledSet>> published() {
        Map<String, Supplier<LabelledSet>> sets = new LinkedHashMap<>();
        sets.put("fake_1000", () -> splink("fake_1000.csv", "first_name,surname,dob,city,email"));
        sets.put(
                "historical",
                () -> splink(
                        "historical_figures_with_errors_50k.parquet",
                        "first_name,surname,dob,birth_place,postcode_fake,gender,occupation"));
        sets.put("febrl-3", () -> febrl("dataset3.csv"));
        sets.put("cora", LabelledSet::cora);
        sets.put("febrl-4", () -> febrl("dataset4a.csv", "dataset4b.csv"));
        sets.put(
                "fodors-zagats",
                () -> two("fodors-zagats", "fodors", "zagats", "matches_fodors_zagats", "name,addr,city,phone"));
        sets.put("dblp-acm", () -> two("dblp-acm", "dblp", "acm", "gt", "title,authors,venue,year"));
        sets.put("abt-buy", () -> two("abt-buy", "abt", "buy", "gt", "name,description"));
        sets.put("amazon-google", () -> two("amazon-google", "amazon", "gp", "gt", "title,description,manufacturer"));
        return sets;
    }

    static LabelledSet people(int count) {
        People people = People.of(count);
        Iterable<List<String>> rows = () -> IntStream.range(0, count)
                .mapToObj(row -> Stream.concat(
                                Stream.of("" + row), Stream.of(people.rows().get(row)))
                        .toList())
                .iterator();
        return new LabelledSet(
                List.of(Table.of(
                        Stream.concat(Stream.of("id"), People.COLUMNS.stream()).toList(), rows)),
                "id",
                String.join(",", People.COLUMNS),
                IntStream.of(people.persons()).boxed().toList());
    }

    /** Returns the first table with only the first row of each thing. */
    LabelledSet withNoDuplicates() {
        Table table = tables.getFirst();
        Set<Object> seen = new HashSet<>();
        List<List<String>> rows = IntStream.range(0, table.size())
                .filter(row -> seen.add(things.get(row)))
                .mapToObj(table::row)
                .toList();
        return new LabelledSet(
                List.of(Table.of(table.columns(), rows)),
                key,
                columns,
                IntStream.range(0, rows.size()).boxed().toList());
    }

    private static LabelledSet splink(String file, String columns) {
        Table table = read("splink/" + file, InputOptions.DETECT);
        return new LabelledSet(List.of(table), "unique_id", columns, column(table, "cluster"));
    }

    private static LabelledSet febrl(String... files) {
        List<Table> tables = Stream.of(files)
                .map(file -> read("febrl/" + file, InputOptions.DETECT))
                .toList();
        List<String> things = tables.stream()
                .flatMap(table -> column(table, "rec_id").stream())
                .map(id -> id.split("-", -1)[1])
                .toList();
        return new LabelledSet(tables, "rec_id", FEBRL, things);
    }

    /** The file of matches lists every pair of a cluster, so the least of a row's partners names it. */
    private static LabelledSet cora() {
        Table table = read("cora/cora.csv", InputOptions.DETECT);
        Table matches =
                read("cora/cora_gt.csv", InputOptions.DETECT.header(false).delimiter('|'));
        Map<String, Integer> least = new HashMap<>();
        for (int row = 0; row < matches.size(); row++) {
            int lower =
                    matches.row(row).stream().mapToInt(Integer::parseInt).min().orElseThrow();
            matches.row(row).forEach(id -> least.merge(id, lower, Math::min));
        }
        List<Integer> things = column(table, "Entity Id").stream()
                .map(id -> least.getOrDefault(id, Integer.valueOf(id)))
                .toList();
        return new LabelledSet(List.of(table), "Entity Id", "title,author,venue", things);
    }

    private static LabelledSet two(String folder, String left, String right, String matches, String columns) {
        List<Table> files = Stream.of(left, right, matches)
                .map(file -> read(folder + "/" + file + ".csv", InputOptions.DETECT))
                .toList();
        Map<String, String> leftOf = new HashMap<>();
        Table truth = files.getLast();
        IntStream.range(0, truth.size()).forEach(row -> leftOf.put(truth.cell(row, 1), truth.cell(row, 0)));
        List<String> things = new ArrayList<>(column(files.getFirst(), "id"));
        column(files.get(1), "id").forEach(id -> things.add(leftOf.getOrDefault(id, "right " + id)));
        return new LabelledSet(files.subList(0, 2), "id", columns, things);
    }

    private static List<String> column(Table table, String name) {
        int column = table.columns().indexOf(name);
        return IntStream.range(0, table.size())
                .mapToObj(row -> table.cell(row, column))
                .toList();
    }

    private static Table read(String file, InputOptions options) {
        try (TableInput input = TableInput.open(Folders.shared("linkage/" + file), options)) {
            Table.Builder table = Table.builder();
            for (Row<List<String>> row = input.next(); row != null; row = input.next()) {
                table.add(row.value());
            }
            return table.build(input.columns());
        }
    }
}
