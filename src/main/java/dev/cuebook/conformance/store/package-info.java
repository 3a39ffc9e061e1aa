/** Keeps the summaries of millions of events in little memory. */
@NullMarked
package dev.cuebook.conformance.store;

import org.jspecify.annotations.NullMarked;
