/** Filtered searches against unfiltered ones and Lucene's. It uses the public API and the shared workloads. */
@NullMarked
package io.nigh.bench.filtered;

import org.jspecify.annotations.NullMarked;
