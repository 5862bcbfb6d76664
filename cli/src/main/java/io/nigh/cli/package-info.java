/**
 * The {@code nigh} command: its entry point and its parser. Imports run down the list {@code demo}, {@code commands},
 * {@code printing}, {@code batch}, {@code options}, {@code exit}, {@code terminal}. All use only what core exports.
 */
@NullMarked
package io.nigh.cli;

import org.jspecify.annotations.NullMarked;
