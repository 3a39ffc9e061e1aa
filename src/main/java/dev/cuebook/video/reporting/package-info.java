/** What a specification declares about its reference player: the events that it sends, and its faults. */
@NullMarked
package dev.cuebook.video.reporting;

import org.jspecify.annotations.NullMarked;
