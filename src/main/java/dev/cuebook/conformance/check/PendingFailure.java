package dev.cuebook.conformance.check;

/**
 * What an {@link EventCheck} found in an event. It is reported with the event's session, since only then is it known
 * whether the event is a second delivery, or lies outside the check's window.
 *
 * @param check the check's place among those of the specification
 */
public record PendingFailure(int check, CheckFailure failure) {}
