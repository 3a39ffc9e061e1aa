/** Parses and validates each record, and reduces it to the summary that session checks need. */
@NullMarked
package dev.cuebook.conformance.analysis;

import org.jspecify.annotations.NullMarked;
