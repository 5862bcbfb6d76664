package io.nigh.filter;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a filter may use in a database: its attributes, and the column from which its keys were read. */
public record Names(Collection<String> attributes, @Nullable String keyColumn) {
    /** The property in which the file readers note the key column. */
    private static final String KEY_COLUMN = "input.key";

    public static Names of(Collection<String> attributes, Map<String, String> properties) {
        return new Names(attributes, properties.get(KEY_COLUMN));
    }

    /** Returns the error for a name that is not among these. */
    public static IllegalArgumentException unknown(String name, Collection<String> known) {
        return new IllegalArgumentException("unknown attribute '" + name + "'; "
                + (known.isEmpty() ? "no object has attributes" : "the attributes are " + String.join(", ", known))
                + (name.equalsIgnoreCase("key") ? "; the key is key()" : ""));
    }

    /** Gives each name of a condition the spelling that it has here, or says which is unknown. */
    public Condition resolve(Condition condition) {
        return resolve(condition, this);
    }

    /** Resolves for one side of a join. A name that only the other side knows is merely absent on this one. */
    public Condition resolve(Condition condition, Names otherSide) {
        return condition.with(subject -> {
            if (!(subject instanceof Subject.Attribute(String name, boolean lenient)) || lenient) {
                return subject;
            }
            Subject found = find(name);
            if (found == null && otherSide.find(name) == null) {
                Set<String> known = new LinkedHashSet<>(attributes);
                known.addAll(otherSide.attributes);
                throw unknown(name, known);
            }
            return found == null ? subject : found;
        });
    }

    /** Finds the attribute or key column that is spelt so, or else the only one that is in another letter case. */
    private @Nullable Subject find(String name) {
        List<String> fitting = attributes.contains(name) || name.equals(keyColumn)
                ? List.of(name)
                : Stream.concat(attributes.stream(), Stream.ofNullable(keyColumn))
                        .filter(name::equalsIgnoreCase)
                        .distinct()
                        .toList();
        if (fitting.size() > 1) {
            throw new IllegalArgumentException(
                    "attribute '" + name + "' could be " + String.join(" or ", fitting) + "; spell it exactly");
        }
        if (fitting.isEmpty()) {
            return null;
        }
        return attributes.contains(fitting.getFirst()) ? new Subject.Attribute(fitting.getFirst(), false) : Subject.KEY;
    }
}
