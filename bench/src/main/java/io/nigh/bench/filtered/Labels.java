package io.nigh.bench.filtered;

import io.nigh.Filter;
import java.util.Map;
import java.util.SplittableRandom;

/** An object's three attributes: a tenant out of 1,000, a whole number below 10,000, and a class out of 10. */
public record Labels(int tenant, int number, int kind) {
    static final int TENANTS = 1000;
    static final int NUMBERS = 10_000;
    static final int KINDS = 10;

    /** Returns the same random labels for the same object each time. */
    public static Labels of(int object) {
        SplittableRandom random = new SplittableRandom(~object);
        return new Labels(random.nextInt(TENANTS), random.nextInt(NUMBERS), random.nextInt(KINDS));
    }

    public Map<String, Object> attributes() {
        return Map.of("tenant", tenantName(tenant), "number", number, "class", kind);
    }

    static String tenantName(int tenant) {
        return "t" + tenant;
    }

    /** The attribute that a {@link Range} is on. */
    public enum Column {
        TENANT,
        NUMBER,
        CLASS
    }

    /** A filter that Nigh, Lucene and a plain loop can all apply. Both ends are included; a tenant stands alone. */
    public record Range(Column column, int least, int most) {
        public boolean passes(Labels labels) {
            int value = switch (column) {
                case TENANT -> labels.tenant;
                case NUMBER -> labels.number;
                case CLASS -> labels.kind;
            };
            return value >= least && value <= most;
        }

        public Filter filter() {
            if (column == Column.TENANT) {
                return Filter.attribute("tenant").is(tenantName(least));
            }
            Filter.Attribute attribute = Filter.attribute(column == Column.NUMBER ? "number" : "class");
            return least == most ? attribute.is(least) : attribute.between(least, most);
        }
    }
}
