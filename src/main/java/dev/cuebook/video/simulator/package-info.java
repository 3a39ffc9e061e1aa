/** The reference player, and the faults that can be put into it. */
@NullMarked
package dev.cuebook.video.simulator;

import org.jspecify.annotations.NullMarked;
