package dev.cuebook.conformance;

import dev.cuebook.source.Level;
import dev.cuebook.source.Location;
import java.util.List;

/** A requirement, as far as the checker needs to know it. */
public record Obligation(String id, Level level, String text, Location location, List<Check> checks) {}
