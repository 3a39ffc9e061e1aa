package host;

import dev.cuebook.api.Cuebook;
import dev.cuebook.api.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** Uses the Java API as a player's test would, in ways that make its libraries read their own files. */
public final class ApiUser {
    private static final String PAGE = """
            ---
            spec: {name: Orders, type: type, session: order, time: at, events: {placed: ../schemas/order.json}}
            ---
            # Orders &hearts; :tada:

            A count **MUST** be even. {#even}

            ```yaml check
            matches: {fields: {count: {multipleOf: 2}}}
            ```
            """;
    private static final String SCHEMA = """
            {"$schema": "http://json-schema.org/draft-07/schema#", "properties": {
              "name": {"pattern": "^\\\\p{L}+$", "maxLength": 3},
              "host": {"format": "idn-hostname"},
              "when": {"format": "date-time"},
              "count": {"type": "integer"}}}
            """;

    private ApiUser() {}

    public static void run(Path traces) throws IOException {
        Cuebook monitoring = Cuebook.monitoring();
        monitoring.check(traces.resolve("browser-capture.har")).assertPassed();
        List<String> stall = Files.readAllLines(traces.resolve("stall.jsonl"));
        Verdict.Finding error = monitoring.check(stall).findings().stream()
                .filter(finding -> finding.level().equals("error"))
                .findFirst()
                .orElseThrow();
        expect(error.rule() + " " + error.pointer(), "totals-never-decrease /data/playback_duration");
        // So many events are shared out among threads.
        expect(monitoring.check(Collections.nCopies(2000, stall.get(0))).toString(), "2000 events");

        Path project = Files.createTempDirectory(Path.of(""), "project");
        Path page = Files.createDirectory(project.resolve("content")).resolve("README.md");
        Files.writeString(page, PAGE);
        Files.writeString(Files.createDirectory(project.resolve("schemas")).resolve("order.json"), SCHEMA);
        String event = """
                {"type": "placed", "order": "A", "at": 1, "name": "Zoë", "host": "bücher.example", "when": "2016-12-31T23:59:60Z", "count": 2}""";
        Cuebook orders = Cuebook.project(project);
        orders.check(List.of(event)).assertPassed();
        expect(orders.check(List.of(event.replace("Zoë", "Chloë"))).toString(), "at most 3 characters");

        // Only the meta-schema knows that this is wrong.
        Files.writeString(page, PAGE.replace("multipleOf: 2", "multipleOf: two"));
        try {
            throw new AssertionError("an invalid schema was accepted: "
                    + Cuebook.project(project).check(List.of(event)));
        } catch (IllegalArgumentException refusal) {
            expect(refusal.getMessage(), "number expected");
        }
    }

    private static void expect(String text, String part) {
        if (!text.contains(part)) {
            throw new AssertionError("expected '" + part + "' in: " + text);
        }
    }
}
