package io.nigh.documents;

import java.util.List;

/** A value of metadata that has no attribute's form, as the JSON that a store wrote for it. */
public record Json(String text) {
    /** Returns true if a value needs no JSON: it, or each element of its list, comes back as it went in. */
    public static boolean isNeedless(Object value) {
        return value instanceof List<?> list ? list.stream().allMatch(ValueType::isKnown) : ValueType.isKnown(value);
    }

    @Override
    public String toString() {
        return text;
    }
}
