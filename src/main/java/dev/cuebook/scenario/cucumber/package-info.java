/** Runs scenarios with Cucumber. No other package uses Cucumber's unstable classes, and none of its types leaves this one. */
@NullMarked
package dev.cuebook.scenario.cucumber;

import org.jspecify.annotations.NullMarked;
