/**
 * Looking after a file: {@code optimize}, {@code check}, salvage and {@code info}. It may use {@code write} and
 * {@code commit}.
 */
@NullMarked
package io.nigh.engine.upkeep;

import org.jspecify.annotations.NullMarked;
