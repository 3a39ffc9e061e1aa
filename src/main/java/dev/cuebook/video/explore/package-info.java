/** Invents scenarios for a video player, runs them, and shrinks those that fail. {@link dev.cuebook.video.explore.Exploration} is the way in. */
@NullMarked
package dev.cuebook.video.explore;

import org.jspecify.annotations.NullMarked;
