package io.nigh.cli.options;

import io.nigh.Query;
import io.nigh.cli.exit.Failures;
import io.nigh.formats.values.Numbers;
import io.nigh.formats.values.Values;
import java.util.LinkedHashMap;
import java.util.Map;

/** The value of {@code --weights}. */
public sealed interface Weights {
    /** Weights given by field name. */
    record Fixed(Map<String, Double> byField) implements Weights {}

    /** Weights computed for each query from a class attribute. */
    record Entropy(String attribute) implements Weights {}

    /** Returns every field at 1. */
    static Weights equal() {
        return new Fixed(Map.of());
    }

    static Weights parse(String text) {
        if (text.startsWith("entropy:") && !text.contains("=")) {
            return new Entropy(text.substring("entropy:".length()));
        }
        Map<String, Double> byField = new LinkedHashMap<>();
        for (String part : text.split(",", -1)) {
            int sign = part.lastIndexOf('=');
            Failures.require(
                    sign > 0, Numbers.quote(part) + " is not FIELD=WEIGHT; write name=1,place=0.05 or entropy:CLASS");
            String field = part.substring(0, sign).strip();
            double weight = Numbers.toDouble(part.substring(sign + 1).strip());
            Failures.require(byField.put(field, weight) == null, "the field '" + field + "' is weighed twice");
        }
        return new Fixed(byField);
    }

    /** Returns the weights by name, for work that has no one query to compute them from. */
    default Map<String, Double> fixed(Values<?> values) {
        if (!(this instanceof Fixed(Map<String, Double> byField))) {
            throw new IllegalArgumentException("entropy weights are computed for each query, so only search has them");
        }
        // A database of one --field holds plain objects, whose only weight is 1.
        boolean trivial =
                values.field().map(name -> byField.equals(Map.of(name, 1.0))).orElse(false);
        Failures.require(
                trivial || byField.isEmpty() || !values.metric().fields().isEmpty(),
                "--weights needs a database made with two or more --field options");
        return trivial ? Map.of() : byField;
    }

    default <T> Query<T> applyTo(Query<T> query, Values<T> values) {
        if (this instanceof Entropy(String attribute)) {
            return query.weightsByEntropy(attribute);
        }
        Map<String, Double> byField = fixed(values);
        return byField.isEmpty() ? query : query.weights(byField);
    }
}
