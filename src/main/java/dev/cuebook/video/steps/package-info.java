/** The Cucumber steps that drive a player and test what it sent. */
@NullMarked
package dev.cuebook.video.steps;

import org.jspecify.annotations.NullMarked;
