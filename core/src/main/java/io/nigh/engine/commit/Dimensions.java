package io.nigh.engine.commit;

import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The dimensions of an object's components. 0 means that one is free or left out, and an empty shape fits any. */
public final class Dimensions {
    private Dimensions() {}

    /** Throws {@link IllegalArgumentException}, which calls the object by a noun, unless the two shapes agree. */
    public static void require(Metric<?> metric, int[] expected, int[] found, String noun) {
        for (int i = 0; i < expected.length && i < found.length; i++) {
            if (found[i] != 0 && expected[i] != 0 && found[i] != expected[i]) {
                List<Field> fields = metric.fields();
                ObjectType type = (fields.isEmpty() ? metric : fields.get(i).metric()).type();
                throw new IllegalArgumentException(
                        (fields.isEmpty() ? "" : "field '" + fields.get(i).name() + "' of ") + noun + " has "
                                + found[i] + (type == ObjectType.BITS ? " bits" : " dimensions")
                                + ", but the database has " + expected[i]);
            }
        }
    }

    public static Map<String, Integer> byField(Metric<?> metric, int[] shape) {
        Map<String, Integer> dimensions = new LinkedHashMap<>();
        for (int i = 0; i < shape.length; i++) {
            if (shape[i] > 0) {
                dimensions.put(
                        metric.fields().isEmpty() ? "" : metric.fields().get(i).name(), shape[i]);
            }
        }
        return Collections.unmodifiableMap(dimensions);
    }

    /** Returns a shape with the dimensions that it lacked, as when a field was missing from every object so far. */
    public static int[] filledIn(int[] known, int[] found) {
        int[] filled = known.length == 0 ? found : known;
        for (int i = 0; i < known.length; i++) {
            if (filled[i] == 0 && found[i] != 0) {
                filled = filled.clone();
                filled[i] = found[i];
            }
        }
        return filled;
    }
}
