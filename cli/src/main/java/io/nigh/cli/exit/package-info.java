/** How a command ends: its status, its error message, signals, and files that must not be left half made. */
@NullMarked
package io.nigh.cli.exit;

import org.jspecify.annotations.NullMarked;
