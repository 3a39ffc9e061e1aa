/** The new project that {@code cuebook init} writes. */
@NullMarked
package dev.cuebook.starter;

import org.jspecify.annotations.NullMarked;
