/** Reads a specification from its pages: the requirements, with their checks, scenarios and examples. */
@NullMarked
package dev.cuebook.spec;

import org.jspecify.annotations.NullMarked;
