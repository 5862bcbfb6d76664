package io.nigh.linkage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A table of made-up people that knows which rows are one person. */
final class Folk {
    static final List<String> COLUMNS = List.of("first", "last", "street", "town", "born");
    static final String LATIN = "bdfghklmnprstvz aeiou";

    final List<List<String>> rows = new ArrayList<>();
    final List<Integer> persons = new ArrayList<>();
    private final SplittableRandom random;
    private final String[] letters;

    /** Takes consonants and vowels, with a space between. */
    Folk(long seed, String letters) {
        this.random = new SplittableRandom(seed);
        this.letters = letters.split(" ", -1);
    }

    /** Adds people who are all different, though some names and towns are common. */
    Folk strangers(int count) {
        for (int i = 0; i < count; i++) {
            add(
                    List.of(word(1, 300), word(2, 5000), word(3, 5000) + " " + word(4, 5), word(5, 100), born()),
                    rows.size());
        }
        return this;
    }

    /** Adds people who share the last name and the address of one of the first rows. */
    Folk relatives(int count) {
        for (int i = 0; i < count; i++) {
            List<String> kin = rows.get(i);
            add(List.of(word(6, 300), kin.get(1), kin.get(2), kin.get(3), born()), rows.size());
        }
        return this;
    }

    /** Adds copies of the first rows, each with up to two typos and perhaps a blank. */
    Folk copies(int people, int each) {
        for (int i = 0; i < people * each; i++) {
            List<String> copy = new ArrayList<>(rows.get(i % people));
            for (int typos = random.nextInt(3); typos > 0; typos--) {
                int column = random.nextInt(copy.size());
                copy.set(
                        column,
                        new StringBuilder(copy.get(column))
                                .deleteCharAt(random.nextInt(4))
                                .toString());
            }
            if (random.nextInt(3) == 0) {
                copy.set(random.nextInt(copy.size()), "");
            }
            add(copy, persons.get(i % people));
        }
        return this;
    }

    void add(List<String> row, int person) {
        rows.add(row);
        persons.add(person);
    }

    private String word(int kind, int different) {
        SplittableRandom spelling =
                new SplittableRandom(kind * 1_000_000L + random.nextInt(1 + random.nextInt(different)));
        StringBuilder word = new StringBuilder();
        for (int i = 0, length = spelling.nextInt(6, 10); i < length; i++) {
            word.append(letters[i % 2].charAt(spelling.nextInt(letters[i % 2].length())));
        }
        return word.toString();
    }

    private String born() {
        return random.nextInt(1930, 2010) + "-0" + random.nextInt(1, 10) + "-" + random.nextInt(10, 29);
    }

    Table table() {
        return Table.of(COLUMNS, rows);
    }

    /** Returns the F1 of some clusters, over pairs of rows. */
    double f1(int[] clusters) {
        Map<List<Integer>, Integer> sizes = new HashMap<>();
        double found = 0;
        double wanted = 0;
        double both = 0;
        for (int row = 0; row < clusters.length; row++) {
            found += sizes.merge(List.of(clusters[row], -1), 1, Integer::sum) - 1;
            wanted += sizes.merge(List.of(-1, persons.get(row)), 1, Integer::sum) - 1;
            both += sizes.merge(List.of(clusters[row], persons.get(row)), 1, Integer::sum) - 1;
        }
        return 2 * both / (found + wanted);
    }
}
