package io.nigh.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets of tokens. Everything random is seeded. */
public final class SetWorkloads {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^a-z0-9]+");

    private SetWorkloads() {}

    /** WordNet's 117,659 glosses as sets of lower-case words; 1,000 of them are held out as queries. */
    public static Workload<Set<String>> glosses() {
        List<Set<String>> all = glossTexts().stream().map(SetWorkloads::words).toList();
        return Workload.heldOut("glosses", all, Workloads.QUERIES, 1);
    }

    /** Sets of 5 to 40 tags out of so many, where the chance of a tag falls with its rank as in Zipf's law. */
    public static Workload<Set<String>> tags(int count, int vocabulary) {
        SplittableRandom random = new SplittableRandom(vocabulary);
        List<Set<String>> all = Stream.generate(() -> {
                    Set<String> tags = new HashSet<>();
                    for (int size = random.nextInt(5, 41); tags.size() < Math.min(size, vocabulary / 2); ) {
                        tags.add(("t" + (int) Math.pow(vocabulary + 1, random.nextDouble())).intern());
                    }
                    return Set.copyOf(tags);
                })
                .limit(count + Workloads.QUERIES)
                .toList();
        return Workloads.heldOutFirst("tags-" + vocabulary, all);
    }

    /** WordNet's glosses, in the order of its files. */
    static List<String> glossTexts() {
        return Stream.of("noun", "verb", "adj", "adv")
                .map(part -> Folders.debian("wordnet-base", "/usr/share/wordnet/data." + part))
                .flatMap(file -> Workloads.lines(file, ISO_8859_1).stream())
                .filter(line -> !line.startsWith(" ") && line.contains("| "))
                .map(line -> line.substring(line.indexOf("| ") + 2).strip())
                .toList();
    }

    private static Set<String> words(String text) {
        return Arrays.stream(BETWEEN_WORDS.split(text.toLowerCase(Locale.ROOT), -1))
                .filter(word -> !word.isEmpty())
                .map(String::intern)
                .collect(Collectors.toUnmodifiableSet());
    }
}
