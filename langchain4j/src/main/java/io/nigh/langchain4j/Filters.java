package io.nigh.langchain4j;

import dev.langchain4j.store.embedding.filter.comparison.ContainsString;
import dev.langchain4j.store.embedding.filter.comparison.IsEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThan;
import dev.langchain4j.store.embedding.filter.comparison.IsGreaterThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsIn;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThan;
import dev.langchain4j.store.embedding.filter.comparison.IsLessThanOrEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsNotEqualTo;
import dev.langchain4j.store.embedding.filter.comparison.IsNotIn;
import dev.langchain4j.store.embedding.filter.logical.And;
import dev.langchain4j.store.embedding.filter.logical.Not;
import dev.langchain4j.store.embedding.filter.logical.Or;
import io.nigh.Filter;
import io.nigh.documents.MetadataKey;

/** Translates LangChain4j's filters. Its "not equal" and "not in" pass a document that lacks the key. */
final class Filters {
    private Filters() {}

    static Filter translate(dev.langchain4j.store.embedding.filter.Filter filter) {
        return switch (filter) {
            case And and -> translate(and.left()).and(translate(and.right()));
            case Or or -> translate(or.left()).or(translate(or.right()));
            case Not not -> translate(not.expression()).not();
            case IsEqualTo test -> new MetadataKey(test.key()).is(test.comparisonValue());
            case IsNotEqualTo test ->
                new MetadataKey(test.key()).is(test.comparisonValue()).not();
            case IsIn test -> new MetadataKey(test.key()).in(test.comparisonValues());
            case IsNotIn test ->
                new MetadataKey(test.key()).in(test.comparisonValues()).not();
            case IsLessThan test -> new MetadataKey(test.key()).below(test.comparisonValue());
            case IsLessThanOrEqualTo test -> new MetadataKey(test.key()).atMost(test.comparisonValue());
            case IsGreaterThan test -> new MetadataKey(test.key()).above(test.comparisonValue());
            case IsGreaterThanOrEqualTo test -> new MetadataKey(test.key()).atLeast(test.comparisonValue());
            case ContainsString test -> new MetadataKey(test.key()).contains(test.comparisonValue());
            default ->
                throw new UnsupportedOperationException("Nigh takes LangChain4j's own comparisons with and, or and not,"
                        + " but this filter is a " + filter.getClass().getName());
        };
    }
}
