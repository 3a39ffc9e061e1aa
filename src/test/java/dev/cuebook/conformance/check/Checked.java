package dev.cuebook.conformance.check;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.Checker;
import dev.cuebook.conformance.check.kinds.CheckKinds;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The findings of a check block on a short trace, each as {@code line: message}, with {@code note} before a note.
 *
 * <p>A trace is events between semicolons. Each is a type from A to C, a time in seconds, and perhaps more members of
 * its JSON: {@code A 0; B 1.5 "n": 3}. All belong to one session, unless they name another as {@code "id"}.
 */
public final class Checked {
    private static final Protocol PROTOCOL = protocol("s");

    private Checked() {}

    public static String findings(String block, String trace) {
        return findings(block, trace, CaptureMode.MAY_END_EARLY);
    }

    public static String findings(String block, String trace, CaptureMode mode) {
        return findings(checker(block), trace, mode);
    }

    private static String findings(Checker checker, String trace, CaptureMode mode) {
        return checker.check("trace", events(trace), mode).findings().stream()
                .map(finding -> finding.location().line() + ": " + (finding.level() == Level.NOTE ? "note " : "")
                        + finding.message())
                .collect(Collectors.joining(" / "));
    }

    /** The same for a protocol without a clock, whose events keep the order of the trace. */
    public static String findingsWithoutClock(String block, String trace, CaptureMode mode) {
        return findings(checker(declaring(""), Map.of(block, Level.ERROR)), trace, mode);
    }

    public static Checker checker(String block) {
        return checker(PROTOCOL, Map.of(block, Level.ERROR));
    }

    /** Each block is a requirement, and also its id. */
    public static Checker checker(Protocol protocol, Map<String, Level> blocks) {
        var at = new Location("page.md", 1);
        return new Checker(
                protocol,
                blocks.entrySet().stream()
                        .map(block -> new RequirementChecks(
                                block.getKey(), block.getValue(), "It holds.", at, checks(block.getKey(), protocol)))
                        .toList());
    }

    public static List<Check> checks(String block, Protocol protocol) {
        List<WrittenCheck> all = CheckKinds.writtenIn(Yaml.parse(block, new Location("page.md", 1)));
        return all.stream().map(written -> Check.read(written, all, protocol)).toList();
    }

    public static List<String> events(String trace) {
        return Stream.of(trace.split("; "))
                .map(event -> event.split(" ", 3))
                .map(words -> "{\"type\": \"%s\", \"at\": %s, \"id\": \"one\"%s}"
                        .formatted(words[0], words[1], words.length > 2 ? ", " + words[2] : ""))
                .toList();
    }

    public static Protocol protocol(String timeUnit) {
        return declaring("time: at, time-unit: " + timeUnit + ", ");
    }

    private static Protocol declaring(String clock) {
        Project project = Project.open(Path.of("src/test/resources/dev/cuebook/conformance/check"));
        String declaration =
                "{type: type, session: id, " + clock + "events: {A: event.json, B: event.json, C: event.json}}";
        return Protocol.read(
                Yaml.parse(declaration, new Location("page.md", 1)), project.root(), SchemaLibrary.load(project));
    }
}
