/** Nigh as a Spring AI vector store. It translates, and leaves the storing to {@code io.nigh.documents}. */
@NullMarked
package io.nigh.springai;

import org.jspecify.annotations.NullMarked;
