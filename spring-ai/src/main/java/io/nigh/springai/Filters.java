package io.nigh.springai;

import io.nigh.Filter;
import io.nigh.documents.MetadataKey;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.vectorstore.filter.Filter.Expression;
import org.springframework.ai.vectorstore.filter.Filter.Group;
import org.springframework.ai.vectorstore.filter.Filter.Key;
import org.springframework.ai.vectorstore.filter.Filter.Operand;
import org.springframework.ai.vectorstore.filter.Filter.Value;

/** Translates Spring AI's filter expressions. Its "not equal" and "not in" pass a document that lacks the key. */
@SuppressWarnings("BadImport") // The class that holds Key has the name of Nigh's own Filter.
final class Filters {
    private Filters() {}

    static Filter translate(@Nullable Operand operand) {
        return switch (operand) {
            case Group group -> translate(group.content());
            case Expression test ->
                switch (test.type()) {
                    case AND -> translate(test.left()).and(translate(test.right()));
                    case OR -> translate(test.left()).or(translate(test.right()));
                    case NOT -> translate(test.left()).not();
                    case EQ -> key(test).is(value(test));
                    case NE -> key(test).is(value(test)).not();
                    case IN -> key(test).in(values(test));
                    case NIN -> key(test).in(values(test)).not();
                    case LT -> key(test).below(value(test));
                    case LTE -> key(test).atMost(value(test));
                    case GT -> key(test).above(value(test));
                    case GTE -> key(test).atLeast(value(test));
                    case ISNULL -> key(test).exists().not();
                    case ISNOTNULL -> key(test).exists();
                };
            case null, default -> throw new IllegalArgumentException("expected a condition, found " + operand);
        };
    }

    /** Spring's parser leaves the quotes on a key that has them. */
    private static MetadataKey key(Expression test) {
        if (test.left() instanceof Key(String name)) {
            return new MetadataKey(name.replaceFirst("(?s)^(['\"])(.*)\\1$", "$2"));
        }
        throw new IllegalArgumentException("expected a key on the left of " + test);
    }

    private static Object value(Expression test) {
        if (test.right() instanceof Value(Object value) && value != null) {
            return value;
        }
        throw new IllegalArgumentException("expected a value on the right of " + test);
    }

    private static Collection<?> values(Expression test) {
        return value(test) instanceof Collection<?> values ? values : List.of(value(test));
    }
}
