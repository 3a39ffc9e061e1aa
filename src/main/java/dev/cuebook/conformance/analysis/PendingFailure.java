package dev.cuebook.conformance.analysis;

import dev.cuebook.conformance.check.CheckFailure;

/** A fault that a check saw as it read an event. */
public record PendingFailure(int duty, CheckFailure fault) {}
