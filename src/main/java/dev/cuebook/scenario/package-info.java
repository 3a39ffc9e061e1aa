/** Derives features from a specification, runs them with Cucumber, and gives each requirement its verdict. */
@NullMarked
package dev.cuebook.scenario;

import org.jspecify.annotations.NullMarked;
