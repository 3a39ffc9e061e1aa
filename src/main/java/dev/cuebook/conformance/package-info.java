/** Kinds of check, and sessions into findings. Nothing here knows any one protocol. */
@NullMarked
package dev.cuebook.conformance;

import org.jspecify.annotations.NullMarked;
