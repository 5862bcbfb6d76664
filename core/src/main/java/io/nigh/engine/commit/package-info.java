/**
 * Reading one commit: its catalog, and its rows joined to their objects. It may use the inverted cache, and every floor
 * under the engine.
 */
@NullMarked
package io.nigh.engine.commit;

import org.jspecify.annotations.NullMarked;
