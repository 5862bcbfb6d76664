/** Streams of rows and of queries, in order and in bounded memory. It may use options, but no command or printer. */
@NullMarked
package io.nigh.cli.batch;

import org.jspecify.annotations.NullMarked;
