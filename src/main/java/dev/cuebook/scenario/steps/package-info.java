/** The steps that drive a player. */
@NullMarked
package dev.cuebook.scenario.steps;

import org.jspecify.annotations.NullMarked;
