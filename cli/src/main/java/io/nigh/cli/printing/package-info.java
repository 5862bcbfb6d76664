/** Prints hits, entries and descriptions as tables, CSV or JSON. It may use batches and options, but no command. */
@NullMarked
package io.nigh.cli.printing;

import org.jspecify.annotations.NullMarked;
