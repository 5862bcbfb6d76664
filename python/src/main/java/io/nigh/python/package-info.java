/**
 * The Java half of the Python package, which takes and gives whole batches, since a call from Python costs more than
 * many a search. It uses only the public API, and is public only so that JPype can call it: nothing here is promised.
 */
@NullMarked
package io.nigh.python;

import org.jspecify.annotations.NullMarked;
