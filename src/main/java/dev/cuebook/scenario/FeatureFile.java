package dev.cuebook.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import io.cucumber.core.gherkin.Feature;
import io.cucumber.core.gherkin.messages.GherkinMessagesFeatureParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A derived feature that remembers where each of its lines came from. */
final class FeatureFile {
    /** Opens every derived file; only files that start so are ever replaced or removed. */
    static final String MARK = "# Derived by Cuebook";

    /** What a scenario was derived from. */
    enum Kind {
        SCENARIO,
        EXAMPLE,
        INVALID_EXAMPLE,
        SCHEMA
    }

    record Origin(Location location, @Nullable String requirement, Kind kind) {
        Origin plus(int lines) {
            return new Origin(location.plus(lines), requirement, kind);
        }
    }

    private final List<String> lines = new ArrayList<>();
    private final List<Origin> origins = new ArrayList<>();

    FeatureFile(String title, String source, Origin origin) {
        add(MARK + " from " + oneLine(source) + ". Edit the source, then run `cuebook build`.", origin);
        add("Feature: " + oneLine(title), origin);
    }

    static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    /** Adds lines that all stand for one place. */
    void add(String text, Origin origin) {
        for (String line : text.split("\n", -1)) {
            lines.add(line.stripTrailing());
            origins.add(origin);
        }
    }

    /** Adds the lines of a fenced block that opens at {@code fence}. */
    void copy(String text, String indent, Origin fence) {
        int offset = 1;
        for (String line : text.stripTrailing().lines().toList()) {
            add(indent + line, fence.plus(offset++));
        }
    }

    void docString(String text, String type, String indent, Origin fence) {
        add(indent + "\"\"\"" + type, fence);
        copy(text.replace("\"\"\"", "\\\"\\\"\\\""), indent, fence);
        add(indent + "\"\"\"", fence);
    }

    Origin origin(int line) {
        return origins.get(Math.min(line, origins.size()) - 1);
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    Feature parse(String name) {
        try {
            return new GherkinMessagesFeatureParser()
                    .parse(
                            new URI("classpath", "features/" + name, null),
                            new ByteArrayInputStream(text().getBytes(UTF_8)),
                            UUID::randomUUID)
                    .orElseThrow();
        } catch (IOException | URISyntaxException e) {
            throw new CannotRunException("cannot read the feature " + name + ": " + e.getMessage(), e);
        }
    }
}
