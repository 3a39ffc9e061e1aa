/** Runs scenarios on a real implementation, through drivers: processes that answer commands in lines of JSON. */
@NullMarked
package dev.cuebook.scenario.driver;

import org.jspecify.annotations.NullMarked;
