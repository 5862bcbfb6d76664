/**
 * Keys, attributes, and which index page has each object. All are kept in one kind of B+ tree over logical pages, and
 * postings lead from values back to ids. It knows nothing of objects or distances.
 */
@NullMarked
package io.nigh.records;

import org.jspecify.annotations.NullMarked;
