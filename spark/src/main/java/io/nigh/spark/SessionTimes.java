package io.nigh.spark;

import io.nigh.filter.Check;
import io.nigh.filter.Condition;
import io.nigh.filter.ConditionParser;
import io.nigh.filter.Names;
import io.nigh.filter.Subject;
import java.time.ZoneId;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Makes a filter mean what Spark's own would. A timestamp column holds instants, and Spark reads a time with no offset
 * in the session's zone, where a shard would read it in UTC. So each such time is put as its instant, by Spark's rules.
 */
record SessionTimes(List<String> instants, ZoneId zone) {
    static @Nullable String resolve(@Nullable String where, SparkSession spark, Manifest manifest) {
        if (where == null || manifest.instants().isEmpty()) {
            return where;
        }
        ZoneId zone = DateTimeUtils.getZoneId(spark.conf().get("spark.sql.session.timeZone"));
        Condition condition =
                new Names(manifest.attributes(), manifest.keyColumn()).resolve(ConditionParser.parse(where));
        return new SessionTimes(manifest.instants(), zone).in(condition).text();
    }

    private Condition in(Condition condition) {
        return switch (condition) {
            case Condition.All all ->
                new Condition.All(all.parts().stream().map(this::in).toList());
            case Condition.Any any ->
                new Condition.Any(any.parts().stream().map(this::in).toList());
            case Condition.Not not -> new Condition.Not(in(not.inner()));
            case Condition.Test test ->
                test.subject() instanceof Subject.Attribute column && instants.contains(column.name())
                        ? new Condition.Test(column, in(test.check(), column.name()))
                        : test;
        };
    }

    private Check in(Check check, String column) {
        return switch (check) {
            case Check.Order order -> Check.Order.of(order.operator(), instant(order.literal(), column));
            case Check.OneOf oneOf -> in(oneOf, column);
            case Check.Differs differs -> new Check.Differs(in(differs.literal(), column));
            case Check.Has has -> new Check.Has(in(has.literal(), column));
            default -> check;
        };
    }

    private Check.OneOf in(Check.OneOf oneOf, String column) {
        return Check.OneOf.of(
                oneOf.literals().stream().map(each -> instant(each, column)).toList());
    }

    private String instant(Object literal, String column) {
        Option<Object> micros = literal instanceof String text
                ? DateTimeUtils.stringToTimestamp(UTF8String.fromString(text), zone)
                : Option.empty();
        if (micros.isEmpty()) {
            throw new IllegalArgumentException("column " + column + " holds timestamps, and Spark does not read "
                    + literal + " as one; write it as '2024-03-01 12:00:00'");
        }
        return AttributeColumns.instant((Long) micros.get());
    }
}
