/** JSON Schemas: loading them offline, validating with networknt, and listing their fields. */
@NullMarked
package dev.cuebook.schema;

import org.jspecify.annotations.NullMarked;
