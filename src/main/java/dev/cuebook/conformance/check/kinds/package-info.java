/** The kinds of check, a class for each. {@code CheckKinds} lists them. */
@NullMarked
package dev.cuebook.conformance.check.kinds;

import org.jspecify.annotations.NullMarked;
