/**
 * Runs a specification's scenarios and decides the verdicts. {@code Suite} runs and records, {@code Verdicts} decides,
 * and a {@code StepLibrary} supplies all that belongs to one protocol.
 */
@NullMarked
package dev.cuebook.scenario;

import org.jspecify.annotations.NullMarked;
