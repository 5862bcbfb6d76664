/** Attribute values beyond Java's own strings, booleans, numbers and lists. It uses nothing else. */
@NullMarked
package io.nigh.attribute;

import org.jspecify.annotations.NullMarked;
