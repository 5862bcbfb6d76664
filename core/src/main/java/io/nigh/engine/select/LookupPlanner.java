package io.nigh.engine.select;

import io.nigh.filter.Check;
import io.nigh.filter.Condition;
import io.nigh.filter.Span;
import io.nigh.filter.Spans;
import io.nigh.filter.Subject;
import io.nigh.filter.ValueTokens;
import io.nigh.records.Records;
import io.nigh.search.IdSet;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Turns a condition into a {@link Lookup}. It reads the lengths of lists, and none of their ids. */
final class LookupPlanner {
    private static final int PAGE_BYTES = 4096;

    private final Records records;
    private final long nextId;
    private final Meter meter;
    private final Runnable checkpoint;
    private final LongConsumer touched;

    LookupPlanner(Records records, long nextId, Meter meter, Runnable checkpoint) {
        this.records = records;
        this.nextId = nextId;
        this.meter = meter;
        this.checkpoint = checkpoint;
        this.touched = bytes -> {
            meter.recordPages += Meter.pages(bytes, PAGE_BYTES);
            checkpoint.run();
        };
    }

    Lookup plan(Condition condition) {
        checkpoint.run();
        return switch (condition) {
            case Condition.All all -> all(all.parts());
            case Condition.Any any ->
                Lookup.Union.of(any.parts().stream().map(this::plan).toList());
            case Condition.Not not -> not(plan(not.inner()));
            case Condition.Test(Subject.Attribute named, Check check) -> attribute(named, check);
            case Condition.Test test -> key(test.check());
        };
    }

    /** The two ends of a range each pass many values, and together may pass few, so they are looked up as one. */
    private Lookup all(List<Condition> conditions) {
        List<Lookup> parts = new ArrayList<>();
        Map<String, List<Span>> ranges = new LinkedHashMap<>();
        for (Condition condition : conditions) {
            if (condition instanceof Condition.Test(Subject.Attribute named, Check.Order order)) {
                ranges.merge(named.name(), spans(named, order), LookupPlanner::meet);
            } else {
                parts.add(plan(condition));
            }
        }
        ranges.values().forEach(spans -> parts.add(lists(spans)));
        return Lookup.Intersection.of(parts);
    }

    /** An order looks at one token of each value, so a value passes two just if that token lies in a span of each. */
    private static List<Span> meet(List<Span> some, List<Span> others) {
        List<Span> both = new ArrayList<>();
        for (Span span : some) {
            for (Span other : others) {
                Span common = span.meet(other);
                if (common != null) {
                    both.add(common);
                }
            }
        }
        return both;
    }

    private Lookup attribute(Subject.Attribute named, Check check) {
        return check instanceof Check.Differs(Check.OneOf literal)
                ? Lookup.Intersection.of(List.of(attribute(named, Check.EXISTS), not(attribute(named, literal))))
                : lists(spans(named, check));
    }

    private Lookup key(Check check) {
        if (check instanceof Check.Differs(Check.OneOf literal)) {
            return not(key(literal));
        }
        if (!(check instanceof Check.OneOf oneOf)) {
            return new Lookup.Unknown(records.size(), nextId);
        }
        IdSet found = new IdSet();
        for (String key : Spans.keys(oneOf)) {
            long id = records.id(key, meter);
            if (id != Records.ABSENT) {
                found.add(id);
            }
        }
        return Lookup.Union.of(List.of(new Lookup.Known(found), lists(Spans.of(ValueTokens.KEY_COLUMN, oneOf))));
    }

    private List<Span> spans(Subject.Attribute named, Check check) {
        int column = records.column(named.name());
        return column == Records.ABSENT ? List.of() : Spans.of(column, check);
    }

    private Lookup lists(List<Span> spans) {
        List<Lookup> parts = new ArrayList<>();
        for (Span span : spans) {
            long count = records.postings().count(span.from(), span.to());
            if (count > 0) {
                parts.add(new Lookup.Lists(records.postings(), span, count, touched));
            }
        }
        return Lookup.Union.of(parts);
    }

    private Lookup not(Lookup inner) {
        return new Lookup.Not(inner, records.size(), nextId);
    }
}
