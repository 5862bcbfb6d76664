package io.nigh.records;

import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every attribute name there has been, in one page. Rows refer to them by position. Only a writer's own changes. */
final class AttributeNames {
    static final int MAX_NAMES = 65_536;

    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private long page;
    private int stored;

    AttributeNames(Pages pages, long page) {
        this.page = page;
        if (page != Pages.NONE) {
            for (ByteReader in = new ByteReader(pages.read(page)); in.hasMore(); ) {
                numberOf(in.getString());
            }
        }
        stored = names.size();
    }

    String name(int number) {
        return names.get(number);
    }

    /** Returns a name's number, or -1 if it has none. */
    int find(String name) {
        return numbers.getOrDefault(name, -1);
    }

    Set<String> all() {
        return Collections.unmodifiableSet(new LinkedHashSet<>(names));
    }

    void requireRoomFor(Set<String> wanted) {
        if (names.size() + wanted.size() > MAX_NAMES
                && wanted.stream().filter(name -> !numbers.containsKey(name)).count() > MAX_NAMES - names.size()) {
            throw new IllegalArgumentException("a database can have at most " + MAX_NAMES + " attribute names");
        }
    }

    /** Adds the name if it is new. */
    int numberOf(String name) {
        return numbers.computeIfAbsent(name, added -> {
            names.add(added);
            return names.size() - 1;
        });
    }

    /** Stores any new names, and returns the page. */
    long flush(WritablePages pages) {
        if (stored < names.size()) {
            ByteWriter out = new ByteWriter();
            names.forEach(out::putString);
            page = page == Pages.NONE ? pages.allocate() : page;
            pages.write(page, out.toArray());
            stored = names.size();
        }
        return page;
    }
}
