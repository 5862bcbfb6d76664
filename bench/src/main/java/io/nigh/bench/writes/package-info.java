/** What the disk sees: sustained small commits, and searches from a cold page cache. It uses the released API alone. */
@NullMarked
package io.nigh.bench.writes;

import org.jspecify.annotations.NullMarked;
