/** Plays scenarios on a real player through its driver. */
@NullMarked
package dev.cuebook.video.driver;

import org.jspecify.annotations.NullMarked;
