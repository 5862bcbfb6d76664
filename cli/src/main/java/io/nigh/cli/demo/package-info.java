/** {@code nigh demo}: its data, its script, and the folder in which it runs the other commands. */
@NullMarked
package io.nigh.cli.demo;

import org.jspecify.annotations.NullMarked;
