package dev.cuebook.scenario.feature;

import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A derived feature that remembers where each of its lines came from. */
public final class FeatureFile {
    /** Opens every derived file; only files that start so are ever replaced or removed. */
    static final String HEADER = "# Derived by Cuebook";

    /** What a scenario was derived from. */
    public enum Origin {
        GHERKIN,
        EXAMPLE,
        INVALID_EXAMPLE,
        SCHEMA
    }

    /** Where a line of a feature came from, and under which requirement. */
    public record Source(Location location, @Nullable String requirement, Origin origin) {
        Source plus(int lines) {
            return new Source(location.plus(lines), requirement, origin);
        }
    }

    private final List<String> lines = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();

    public FeatureFile(String title, String derivedFrom, Source source) {
        add(HEADER + " from " + oneLine(derivedFrom) + ". Edit the source, then run `cuebook build`.", source);
        add("Feature: " + oneLine(title), source);
    }

    public static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    /** Adds lines that all stand for one place. */
    public void add(String text, Source source) {
        for (String line : text.split("\n", -1)) {
            lines.add(line.stripTrailing());
            sources.add(source);
        }
    }

    /** Adds the lines of a fenced block that opens at {@code fence}. */
    void copy(String text, String indent, Source fence) {
        int offset = 1;
        for (String line : text.stripTrailing().lines().toList()) {
            add(indent + line, fence.plus(offset++));
        }
    }

    void docString(String text, String type, String indent, Source fence) {
        add(indent + "\"\"\"" + type, fence);
        copy(text.replace("\"\"\"", "\\\"\\\"\\\""), indent, fence);
        add(indent + "\"\"\"", fence);
    }

    /** Where a line, counted from 1, came from. */
    public Source source(int line) {
        return sources.get(Math.min(line, sources.size()) - 1);
    }

    public String text() {
        return String.join("\n", lines) + "\n";
    }
}
