/**
 * Each metric over encoded objects, as the indexes use it. It knows no index and no page. It builds on the value types
 * of {@code io.nigh.metric}, and never calls the factory {@code Metrics}, which stands above it.
 */
@NullMarked
package io.nigh.metric.space;

import org.jspecify.annotations.NullMarked;
