/** All that knows what a video player is. Scenarios reach it through {@code VideoSteps}, a {@code StepLibrary}. */
@NullMarked
package dev.cuebook.video;

import org.jspecify.annotations.NullMarked;
