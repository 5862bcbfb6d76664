package io.nigh.metric.space;

import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import io.nigh.util.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The weighted sum of the fields' distances. Each field is stored as its length plus one and then its bytes; a length
 * of 0 marks a field that a query leaves out, or a missing value.
 */
public final class RecordSpace extends NamedSpace<Map<String, Object>> {
    /** The most distances that {@link #fitScales} takes. */
    public static final int SCALE_PAIRS = 256;

    private static final int MAX_FIELDS = 256;

    private final List<Field> fields;
    private final List<String> names;
    private final double[] scales;
    private final int[] cheapestFirst;
    private final boolean takesMissing;

    private RecordSpace(List<Field> fields, double[] scales) {
        super(MetricNames.spell(fields), ObjectType.RECORD);
        this.fields = fields;
        this.names = fields.stream().map(Field::name).toList();
        this.scales = scales;
        this.takesMissing = fields.stream().anyMatch(field -> field.metric().takesMissing());
        this.cheapestFirst = IntStream.range(0, fields.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        field -> effort(fields.get(field).metric().type())))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public static RecordSpace of(List<Field> fields) {
        if (fields.isEmpty() || fields.size() > MAX_FIELDS) {
            throw new IllegalArgumentException(
                    "a record needs from 1 to " + MAX_FIELDS + " fields, found " + fields.size());
        }
        List<String> seen = new ArrayList<>();
        for (Field field : fields) {
            if (field.name().isEmpty()) {
                throw new IllegalArgumentException("a field needs a name");
            }
            if (seen.contains(field.name())) {
                throw new IllegalArgumentException("two fields are named '" + field.name() + "'");
            }
            if (field.metric().type() == ObjectType.RECORD) {
                throw new IllegalArgumentException(
                        "field '" + field.name() + "' is itself a record; list its fields instead");
            }
            if (Space.of(field.metric()).isSigned()) {
                throw new IllegalArgumentException(
                        "field '" + field.name() + "' cannot use dot, whose distances may be negative; use cosine");
            }
            seen.add(field.name());
        }
        double[] ones = new double[fields.size()];
        Arrays.fill(ones, 1);
        return new RecordSpace(List.copyOf(fields), ones);
    }

    /** Returns the space of one field. */
    public Space<?> space(int field) {
        return Space.of(fields.get(field).metric());
    }

    /** Returns the encoded fields of an encoded record, with no bytes for one that is left out or missing. */
    public List<byte[]> split(byte[] object) {
        List<byte[]> parts = new ArrayList<>(fields.size());
        forEachField(
                object,
                0,
                (_, start, length) -> parts.add(Arrays.copyOfRange(object, start, start + Math.max(0, length))));
        return parts;
    }

    /** Returns the fields' numbers, those that take least to rule an object out first. */
    public int[] cheapestFirst() {
        return cheapestFirst.clone();
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public boolean takesMissing() {
        return takesMissing;
    }

    @Override
    public boolean needsFitting() {
        return fields.stream().anyMatch(field -> field.metric().needsFitting());
    }

    @Override
    public RecordSpace fittedTo(Iterable<? extends Map<String, Object>> sample) {
        return of(fields.stream()
                .map(field -> new Field(field.name(), fitted(field.metric(), field.name(), sample)))
                .toList());
    }

    private static <T> Metric<T> fitted(Metric<T> metric, String name, Iterable<? extends Map<String, Object>> sample) {
        Iterable<T> values = () -> StreamSupport.stream(sample.spliterator(), false)
                .flatMap(record -> Stream.ofNullable(record.get(name)))
                .map(metric::cast)
                .iterator();
        return metric.fittedTo(values);
    }

    @Override
    public Map<String, Object> cast(Object object) {
        Map<?, ?> given = expect(Map.class, object);
        given.keySet().forEach(this::indexOf);
        Map<String, Object> record = new LinkedHashMap<>();
        for (Field field : fields) {
            Object value = given.get(field.name());
            if (value != null) {
                record.put(field.name(), inField(field, () -> field.metric().cast(value)));
            }
        }
        return record;
    }

    @Override
    public byte[] encode(Map<String, Object> record) {
        for (Field field : fields) {
            String name = field.name();
            if (record.get(name) == null && !field.metric().takesMissing()) {
                record.keySet().forEach(this::indexOf);
                throw new IllegalArgumentException("field '" + name
                        + "' is missing; only a query may leave fields out, unless their metric has missing=");
            }
        }
        return encodePresent(record);
    }

    @Override
    public Map<String, Object> decode(byte[] data, int offset, int length) {
        Map<String, Object> record = new LinkedHashMap<>();
        forEachField(data, offset, (field, start, size) -> {
            if (size >= 0) {
                record.put(names.get(field), space(field).decode(data, start, size));
            }
        });
        return Collections.unmodifiableMap(record);
    }

    @Override
    public int[] shape(byte[] object) {
        int[] shape = new int[fields.size()];
        forEachField(object, 0, (field, start, length) -> {
            if (length >= 0) {
                shape[field] = space(field).shape(Arrays.copyOfRange(object, start, start + length))[0];
            }
        });
        return shape;
    }

    @Override
    public Target target(Map<String, Object> query, Map<String, Double> weights) {
        byte[] object = encodePresent(query);
        double[] byField = new double[fields.size()];
        Arrays.fill(byField, 1);
        weights.forEach((name, weight) -> {
            if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException(
                        "the weight of '" + name + "' is " + weight + ", but must be a finite number of at least 0");
            }
            byField[indexOf(name)] = weight;
        });
        boolean counts = false;
        for (int field = 0; field < byField.length; field++) {
            boolean leftOut =
                    query.get(names.get(field)) == null && !space(field).takesMissing();
            byField[field] = leftOut ? 0 : Math.abs(byField[field]);
            counts |= byField[field] > 0;
        }
        if (!counts) {
            throw new IllegalArgumentException(
                    "the query needs at least one field with a weight above 0; the fields are "
                            + String.join(", ", names));
        }
        return new Target(object, byField);
    }

    @Override
    public Probe probe(Target target) {
        @Nullable Probe[] probes = new Probe[fields.size()];
        forEachField(target.object(), 0, (field, start, length) -> {
            if (length >= 0 || space(field).takesMissing()) {
                probes[field] =
                        space(field).probe(Arrays.copyOfRange(target.object(), start, start + Math.max(0, length)));
            }
        });
        return new RecordProbe(probes, target.weights(), scales, cheapestFirst);
    }

    @Override
    public double[] scales() {
        return scales.clone();
    }

    /** Scales each field so that its mean distance in the sample is 1. */
    @Override
    public double[] fitScales(List<byte[]> sample) {
        int pairs = Math.min(SCALE_PAIRS, sample.size());
        double[] means = new double[fields.size()];
        double[] components = new double[fields.size()];
        for (int pair = 0; pair < pairs; pair++) {
            int first = (int) ((long) pair * sample.size() / pairs);
            int step = 1 + Math.floorMod(pair * 0x9E3779B9, Math.max(1, sample.size() - 1));
            byte[] second = sample.get((first + step) % sample.size());
            probe(sample.get(first)).components(second, 0, second.length, components);
            Arrays.setAll(means, field -> means[field] + components[field] / pairs);
        }
        return Arrays.stream(means)
                .map(mean -> mean > 0 ? Math.clamp(1 / mean, 1e-100, 1e100) : 1)
                .toArray();
    }

    @Override
    public RecordSpace withScales(double[] newScales) {
        if (newScales.length != scales.length || !Arrays.stream(newScales).allMatch(s -> s > 0 && Double.isFinite(s))) {
            throw new IllegalArgumentException(
                    "expected " + scales.length + " scales above 0, found " + Arrays.toString(newScales));
        }
        return new RecordSpace(fields, newScales.clone());
    }

    @Override
    public boolean obeysTriangle() {
        return IntStream.range(0, fields.size())
                .noneMatch(field -> CappedSpace.uncapped(space(field)) instanceof VectorSpace vectors
                        && vectors.norm() == VectorSpace.Norm.COSINE);
    }

    /** The fields' errors, and a rounding for each product, each addition and the conversion to index units. */
    @Override
    public Tolerance tolerance() {
        double relative = 0;
        double absolute = Double.MIN_NORMAL;
        for (int field = 0; field < scales.length; field++) {
            Tolerance tolerance = space(field).tolerance();
            relative = Math.max(relative, tolerance.relative());
            absolute += scales[field] * tolerance.absolute();
        }
        return new Tolerance(relative + (scales.length + 4) * EPSILON, absolute);
    }

    private interface FieldVisitor {
        /** Receives where a field's bytes are. The length is -1 for one that is left out. */
        void visit(int field, int start, int length);
    }

    private void forEachField(byte[] data, int offset, FieldVisitor visitor) {
        for (int field = 0, at = offset; field < fields.size(); field++) {
            int mark = Varints.get(data, at);
            at += Varints.size(mark);
            visitor.visit(field, at, mark - 1);
            at += Math.max(0, mark - 1);
        }
    }

    private byte[] encodePresent(Map<String, Object> record) {
        record.keySet().forEach(this::indexOf);
        ByteWriter out = new ByteWriter();
        for (Field field : fields) {
            Object value = record.get(field.name());
            byte[] part = value == null ? null : inField(field, () -> encodeAny(Space.of(field.metric()), value));
            if (part == null || (part.length == 0 && field.metric().takesMissing())) {
                out.putVarLong(0);
            } else {
                out.putVarLong(part.length + 1L).putRaw(part, 0, part.length);
            }
        }
        return withinSizeLimit(out.toArray());
    }

    private int indexOf(@Nullable Object name) {
        int index = name instanceof String text ? names.indexOf(text) : -1;
        if (index < 0) {
            throw new IllegalArgumentException(
                    "there is no field '" + name + "'; the fields are " + String.join(", ", names));
        }
        return index;
    }

    private static <T> byte[] encodeAny(Space<T> space, Object value) {
        return space.encode(space.cast(value));
    }

    private static <R> R inField(Field field, Supplier<R> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException("field '" + field.name() + "': " + refused.getMessage(), refused);
        }
    }

    /** Ranks the sorts of object by what it takes to rule one out. */
    private static int effort(ObjectType type) {
        return switch (type) {
            case NUMBER -> 0;
            case PLACE, BITS -> 1;
            case VECTOR -> 2;
            case TEXT, TOKENS -> 3;
            case CUSTOM, RECORD -> 4;
        };
    }
}
