package dev.cuebook.conformance.check;

/** What one check does: a {@link CheckKind}, set up with the options that a {@code yaml check} block gives it. */
public sealed interface CheckLogic permits EventCheck, SessionCheck {}
