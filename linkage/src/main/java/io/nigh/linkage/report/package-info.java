/**
 * The page for reviewing a result. It is handed plain text and numbers, and uses only the JDK.
 */
@NullMarked
package io.nigh.linkage.report;

import org.jspecify.annotations.NullMarked;
