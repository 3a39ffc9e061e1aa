/** Compares two revisions of a schema, field by field. */
@NullMarked
package dev.cuebook.diff.schema;

import org.jspecify.annotations.NullMarked;
