/** The events of one attempt at a scenario, and what the steps of any protocol can assert about them. */
@NullMarked
package dev.cuebook.scenario.events;

import org.jspecify.annotations.NullMarked;
