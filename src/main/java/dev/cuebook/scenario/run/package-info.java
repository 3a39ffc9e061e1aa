/** Where a scenario runs, how its steps fail, and the record of one attempt at it. */
@NullMarked
package dev.cuebook.scenario.run;

import org.jspecify.annotations.NullMarked;
