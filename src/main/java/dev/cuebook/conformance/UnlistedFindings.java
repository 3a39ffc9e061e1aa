package dev.cuebook.conformance;

import dev.cuebook.finding.Level;

/** How many findings of a rule were counted beyond those that are listed. */
public record UnlistedFindings(String rule, Level level, long count) {}
