package io.nigh.metric.space;

import static java.util.stream.Collectors.joining;

import io.nigh.metric.Field;
import io.nigh.metric.Fold;
import io.nigh.metric.Metric;
import io.nigh.metric.space.VectorSpace.Norm;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Spells and parses the names of metrics: {@code name} or {@code name(key=value,…)}. A record's keys are its fields and
 * its values their metrics. A key with unusual characters stands in double quotes, with a backslash as the escape.
 */
public final class MetricNames {
    private static final String KNOWN =
            "l2, l1, linf, minkowski(p=P), cosine, angular, dot, jensen-shannon, levenshtein, "
                    + "damerau, normalized-levenshtein, exact, hamming, tanimoto, jaccard, jaccard(q=Q), weighted-jaccard, "
                    + "haversine, number, date";
    private static final Pattern BARE = Pattern.compile("[\\p{L}\\p{N}_.-]+");
    private static final int MAX_DEPTH = 2;

    private final String kind;
    private final Map<String, String> parameters;

    private MetricNames(String kind, Map<String, String> parameters) {
        this.kind = kind;
        this.parameters = parameters;
    }

    public static Metric<?> parse(String name) {
        String text = name.strip();
        int bracket = text.indexOf('(');
        String kind = (bracket < 0 ? text : text.substring(0, bracket)).strip().toLowerCase(Locale.ROOT);
        if (kind.equals("custom")) {
            throw new IllegalArgumentException(
                    "the metric " + text + " is a program's own; only Java code that supplies it can use it");
        }
        MetricNames parsed = new MetricNames(kind, bracket < 0 ? new LinkedHashMap<>() : parameters(text, bracket));
        Metric<?> metric = kind.equals("record") ? parsed.record() : parsed.capped();
        if (!parsed.parameters.isEmpty()) {
            throw new IllegalArgumentException(kind + " has no parameter '"
                    + parsed.parameters.keySet().iterator().next()
                    + "'; the parameters are p for minkowski, q for jaccard, and fold for the metrics on text, besides"
                    + " cap and missing for any");
        }
        return metric;
    }

    static String withParameters(String kind, String... parameters) {
        String all = Arrays.stream(parameters).filter(each -> !each.isEmpty()).collect(joining(","));
        return all.isEmpty() ? kind : kind + "(" + all + ")";
    }

    /** Adds parameters to a name that may have some already. */
    static String withMoreParameters(String name, String more) {
        return name.endsWith(")")
                ? name.substring(0, name.length() - 1) + "," + more + ")"
                : withParameters(name, more);
    }

    static String spell(double number) {
        return number == (int) number ? Integer.toString((int) number) : Double.toString(number);
    }

    static String spell(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).mapToObj(MetricNames::spell).collect(joining(" ")))
                .collect(joining(";"));
    }

    static String spell(List<Field> fields) {
        return fields.stream()
                .map(field -> quote(field.name()) + "=" + field.metric().name())
                .collect(joining(",", "record(", ")"));
    }

    static String quote(String key) {
        return BARE.matcher(key).matches()
                ? key
                : '"' + key.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private Space<?> capped() {
        String cap = parameters.remove("cap");
        String missing = parameters.remove("missing");
        Space<?> space = build();
        if (missing == null) {
            return cap == null ? space : CappedSpace.of(space, number(cap));
        }
        return CappedSpace.of(space, cap == null ? 2 * number(missing) : number(cap), number(missing));
    }

    private Space<?> build() {
        return switch (kind) {
            case "l2" -> VectorSpace.of(Norm.L2);
            case "l1" -> VectorSpace.of(Norm.L1);
            case "linf" -> VectorSpace.of(Norm.LINF);
            case "cosine" -> VectorSpace.of(Norm.COSINE);
            case "angular" -> VectorSpace.of(Norm.ANGULAR);
            case "dot" -> VectorSpace.of(Norm.DOT);
            case "jensen-shannon" -> VectorSpace.of(Norm.JENSEN_SHANNON);
            case "minkowski" -> VectorSpace.minkowski(number(take("p", "3")));
            case "quadratic-form" -> VectorSpace.quadraticForm(matrix(take("matrix", "2 1;1 2")));
            case "levenshtein" -> EditSpace.levenshtein(folds());
            case "damerau" -> EditSpace.damerau(folds());
            case "hamming" -> BitSpace.hamming();
            case "tanimoto" -> BitSpace.tanimoto();
            case "jaccard" ->
                parameters.isEmpty() ? JaccardSpace.ofTokens() : JaccardSpace.ofGrams(whole(take("q", "3")), folds());
            case "haversine" -> new PlaceSpace();
            case "number" -> new NumberSpace();
            case "normalized-levenshtein" -> new NormalizedEditSpace(folds());
            case "exact" -> new ExactSpace(folds());
            case "weighted-jaccard" -> weightedJaccard();
            case "date" -> new DateSpace();
            default -> throw new IllegalArgumentException("unknown metric '" + kind + "'; the known ones are " + KNOWN);
        };
    }

    private WeightedJaccardSpace weightedJaccard() {
        String q = parameters.remove("q");
        String weights = parameters.remove("weights");
        WeightedJaccardSpace space = WeightedJaccardSpace.of(q == null ? 3 : whole(q), folds());
        return weights == null ? space : space.withWeights(weights);
    }

    private RecordSpace record() {
        List<Field> fields = new ArrayList<>();
        parameters.forEach((field, metric) -> fields.add(new Field(field, parse(metric))));
        parameters.clear();
        return RecordSpace.of(fields);
    }

    private String take(String key, String example) {
        String value = parameters.remove(key);
        if (value == null) {
            throw new IllegalArgumentException(
                    kind + " needs the parameter " + key + ", as in " + kind + "(" + key + "=" + example + ")");
        }
        return value;
    }

    private List<Fold> folds() {
        String value = parameters.remove("fold");
        if (value == null) {
            return List.of();
        }
        return Arrays.stream(value.split("\\+", -1))
                .map(fold -> switch (fold.strip().toLowerCase(Locale.ROOT)) {
                    case "case" -> Fold.CASE;
                    case "accents" -> Fold.ACCENTS;
                    case "punctuation" -> Fold.PUNCTUATION;
                    default ->
                        throw new IllegalArgumentException("cannot fold '" + fold
                                + "'; write case, accents or punctuation, or several," + " as in fold=case+accents");
                })
                .toList();
    }

    private double[][] matrix(String text) {
        return Arrays.stream(text.split(";", -1))
                .map(row -> Arrays.stream(row.strip().split(" +", -1))
                        .mapToDouble(this::number)
                        .toArray())
                .toArray(double[][]::new);
    }

    private double number(String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException notNumber) {
            throw new IllegalArgumentException(kind + " expected a number, found '" + text + "'", notNumber);
        }
    }

    private int whole(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException notWhole) {
            throw new IllegalArgumentException(kind + " expected a whole number, found '" + text + "'", notWhole);
        }
    }

    /** Splits what stands between the outer brackets at each comma that is in no inner bracket and no quotes. */
    private static Map<String, String> parameters(String text, int bracket) {
        Map<String, String> parameters = new LinkedHashMap<>();
        int depth = 1;
        int start = bracket + 1;
        int equals = -1;
        boolean quoted = false;
        int at = start;
        for (; at < text.length() && depth > 0 && depth <= MAX_DEPTH; at++) {
            char next = text.charAt(at);
            if (quoted || next == '"') {
                at += next == '\\' ? 1 : 0;
                quoted ^= next == '"';
                continue;
            }
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (next == '=' && depth == 1 && equals < start) {
                equals = at;
            } else if (depth == 0 || (next == ',' && depth == 1)) {
                if (equals < start) {
                    throw malformed(text, "write each parameter as key=value");
                }
                String key = unquote(text.substring(start, equals).strip());
                if (parameters.put(key, text.substring(equals + 1, at).strip()) != null) {
                    throw malformed(text, "'" + key + "' is given twice");
                }
                start = at + 1;
            }
        }
        if (depth != 0 || at != text.length()) {
            throw malformed(text, depth > MAX_DEPTH ? "records do not nest" : "it must end where its bracket closes");
        }
        return parameters;
    }

    private static String unquote(String key) {
        boolean quoted = key.length() > 1 && key.startsWith("\"") && key.endsWith("\"");
        return quoted ? key.substring(1, key.length() - 1).replaceAll("(?s)\\\\(.)", "$1") : key;
    }

    private static IllegalArgumentException malformed(String text, String remedy) {
        return new IllegalArgumentException("cannot read the metric '" + text + "': " + remedy);
    }
}
