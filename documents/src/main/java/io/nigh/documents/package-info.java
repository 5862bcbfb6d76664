/** Texts with embeddings and metadata, for the LangChain4j and Spring AI stores alone: it is not for users, and may change. It uses only Nigh's public API. */
@NullMarked
package io.nigh.documents;

import org.jspecify.annotations.NullMarked;
