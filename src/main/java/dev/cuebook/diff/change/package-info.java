/** One change to a specification, and whom it breaks. */
@NullMarked
package dev.cuebook.diff.change;

import org.jspecify.annotations.NullMarked;
