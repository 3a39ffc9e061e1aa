package dev.cuebook.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.Checked;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Mutations;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FastPathsTest {
    /** Enough events for several batches and many templates, one in ten of them spoilt. */
    @Test
    void theResultIsTheSameWithEveryFastPathTurnedOff() {
        var random = new Random(3);
        List<String> events = Stream.of(
                        "data-types", "key-naming", "omit-unknown", "totals-never-decrease", "start-once")
                .flatMap(fault -> Cli.run("simulate", "--sessions", 150, "--seed", fault.length(), "--fault", fault)
                        .out()
                        .lines())
                .map(event -> random.nextInt(10) == 0 ? Mutations.of(event, random) : event)
                .toList();
        Project project = Project.bundled();
        Checker slow = Spec.read(project, Spec.pagesOf(project), SchemaLibrary.loadWithoutFastPath(project))
                .orElseThrow()
                .checker()
                .withoutFastPaths();

        CheckResult expected = slow.check("events", events, CaptureMode.MAY_END_EARLY);
        assertThat(expected.findings().stream().map(Finding::rule).distinct()).hasSizeGreaterThan(6);
        assertThat(Spec.bundled().checker().check("events", events, CaptureMode.MAY_END_EARLY))
                .isEqualTo(expected);
    }

    @Test
    void expressionsSeeTheSameValuesWithEveryFastPathTurnedOff() {
        var random = new Random(5);
        Supplier<String> value = () -> random.nextInt(30) > 0
                ? String.valueOf(random.nextInt(12))
                : List.of("1.5", "true", "null", "\"x\"").get(random.nextInt(4));
        String trace = IntStream.range(0, 6_000)
                .mapToObj(at -> "%s %d \"n\": %s, \"m\": %s, \"free\": %s, \"items\": [{\"qty\": %s}, {\"qty\": %s}]"
                        .formatted(
                                random.nextBoolean() ? "A" : "B",
                                at,
                                value.get(),
                                value.get(),
                                value.get(),
                                value.get(),
                                value.get()))
                .collect(Collectors.joining("; "));
        List<String> events = Checked.events(trace);
        for (String block : List.of(
                "holds: {that: event.n <= event.m + 9}",
                "holds: {that: event.n < 11 && event.m < 11}",
                "holds: {when: event.free > 5, that: \"event.items.all(i, i.qty > 0)\"}",
                "holds: {that: has(last.A.free) && event.items != last.A.items && event.n != last.B.m}",
                "matches: {when: event.n > event.m, fields: {free: {maximum: 9}}}",
                "matches: {when: event.n > last.A.n, fields: {free: {maximum: 9}}}")) {
            Checker checker = Checked.checker("[{fits-schema: {}}, {" + block + "}]");
            CheckResult expected = checker.withoutFastPaths().check("events", events, CaptureMode.MAY_END_EARLY);
            assertThat(expected.findings())
                    .as(block)
                    .anyMatch(each -> each.message().matches(".*(is false|at most 9).*"));
            assertThat(checker.check("events", events, CaptureMode.MAY_END_EARLY))
                    .as(block)
                    .isEqualTo(expected);
        }
    }
}
