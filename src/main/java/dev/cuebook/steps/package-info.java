/** Chooses between the video steps and those that a specification declares. */
@NullMarked
package dev.cuebook.steps;

import org.jspecify.annotations.NullMarked;
