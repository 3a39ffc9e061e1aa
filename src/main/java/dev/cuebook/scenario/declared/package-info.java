/** Scenarios of any protocol: the steps that its specification declares act through a driver, and general steps judge the events. */
@NullMarked
package dev.cuebook.scenario.declared;

import org.jspecify.annotations.NullMarked;
