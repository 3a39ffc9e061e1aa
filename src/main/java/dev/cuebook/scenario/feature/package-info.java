/** Derives Gherkin features from a specification, and keeps them in a folder. */
@NullMarked
package dev.cuebook.scenario.feature;

import org.jspecify.annotations.NullMarked;
