/** Schemas as JSON documents: their files, the places in them, and where their references lead. Nothing here validates. */
@NullMarked
package dev.cuebook.schema.document;

import org.jspecify.annotations.NullMarked;
