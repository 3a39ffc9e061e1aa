package dev.cuebook.conformance;

import dev.cuebook.source.Finding;
import java.util.List;

/** What a capture held, and what is wrong with it. */
public record Judgement(long events, long sessions, List<Finding> findings) {}
