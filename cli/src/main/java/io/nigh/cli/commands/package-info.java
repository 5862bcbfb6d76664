/** A class for each subcommand. It joins options, batches and printers to calls on the library. */
@NullMarked
package io.nigh.cli.commands;

import org.jspecify.annotations.NullMarked;
