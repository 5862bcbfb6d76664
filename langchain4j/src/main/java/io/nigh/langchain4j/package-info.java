/** Nigh as a LangChain4j embedding store. It translates, and leaves the storing to {@code io.nigh.documents}. */
@NullMarked
package io.nigh.langchain4j;

import org.jspecify.annotations.NullMarked;
