/** The kinds of check, and the two interfaces that they implement. */
@NullMarked
package dev.cuebook.conformance.check;

import org.jspecify.annotations.NullMarked;
