/** Byte access, work counters and the checkpoints of long loops, which every floor shares. It uses only {@code error}. */
@NullMarked
package io.nigh.util;

import org.jspecify.annotations.NullMarked;
