package dev.cuebook.scenario.feature;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.Fence;
import dev.cuebook.text.Suggestions;
import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Envelope;
import io.cucumber.messages.types.FeatureChild;
import io.cucumber.messages.types.ParseError;
import io.cucumber.messages.types.RuleChild;
import io.cucumber.messages.types.Scenario;
import java.util.List;
import java.util.Optional;

/**
 * Finds the mistakes of one {@code gherkin} block, so that they cost only that block. Gherkin takes most unknown lines
 * for a description, which would let a mistyped scenario pass by never running.
 */
record GherkinLinter(Fence fence) {
    private static final String HEAD = "Feature:\nRule:\n";
    private static final int HEAD_LINES = 2;
    private static final List<String> KEYWORDS =
            List.of("Given", "When", "Then", "And", "But", "Scenario:", "Background:", "Examples:");
    private static final List<String> OPENING_KEYWORDS = List.of("Given", "When");

    Optional<Finding> mistake() {
        List<Envelope> parsed = GherkinParser.builder()
                .includeSource(false)
                .includePickles(false)
                .build()
                .parse("block", (HEAD + fence.text()).getBytes(UTF_8))
                .toList();
        Optional<ParseError> error =
                parsed.stream().flatMap(each -> each.getParseError().stream()).findFirst();
        if (error.isPresent()) {
            return Optional.of(explain(error.get()));
        }
        List<FeatureChild> rules = parsed.get(0)
                .getGherkinDocument()
                .orElseThrow()
                .getFeature()
                .orElseThrow()
                .getChildren();
        if (rules.size() > 1) {
            return Optional.of(at(
                    rules.get(1).getRule().orElseThrow().getLocation().getLine(),
                    "the requirement is already this block's Rule; remove this line"));
        }
        var rule = rules.get(0).getRule().orElseThrow();
        if (!rule.getDescription().isBlank()) {
            String first = firstLine(rule.getDescription());
            return Optional.of(at(
                    lineOf(first, HEAD_LINES),
                    "found '" + first
                            + "'; a gherkin block starts with 'Scenario:', 'Scenario Outline:' or 'Background:'"));
        }
        if (rule.getChildren().stream().allMatch(child -> child.getScenario().isEmpty())) {
            return Optional.of(
                    at(HEAD_LINES, "this gherkin block has no scenario; add one that starts with 'Scenario:'"));
        }
        return rule.getChildren().stream()
                .flatMap(child -> mistakeIn(child).stream())
                .findFirst();
    }

    private Optional<Finding> mistakeIn(RuleChild child) {
        return child.getBackground()
                .flatMap(background -> lostStep(
                        background.getDescription(), background.getLocation().getLine()))
                .or(() -> child.getScenario().flatMap(this::mistakeIn));
    }

    private Optional<Finding> mistakeIn(Scenario scenario) {
        long line = scenario.getLocation().getLine();
        Optional<Finding> lost = lostStep(scenario.getDescription(), line);
        if (lost.isPresent()) {
            return lost;
        }
        if (scenario.getSteps().isEmpty()) {
            return Optional.of(at(line, "this scenario has no steps; add lines that start with Given, When or Then"));
        }
        if (!scenario.getExamples().isEmpty()
                && scenario.getExamples().stream()
                        .allMatch(table -> table.getTableBody().isEmpty())) {
            return Optional.of(
                    at(line, "this outline never runs; add a row of values under the header of its Examples"));
        }
        return Optional.empty();
    }

    private Optional<Finding> lostStep(String description, long heading) {
        return description
                .lines()
                .map(String::strip)
                .flatMap(line -> Suggestions.nearest(firstWord(line), OPENING_KEYWORDS)
                        .map(keyword -> at(
                                lineOf(line, heading),
                                "'" + line + "' is not a step, so it never runs; did you mean " + keyword + "?"))
                        .stream())
                .findFirst();
    }

    private Finding explain(ParseError error) {
        long line =
                error.getSource().getLocation().map(place -> place.getLine()).orElse((long) HEAD_LINES);
        if (error.getMessage().contains("unexpected end of file")) {
            return at(
                    HEAD_LINES,
                    "this gherkin block ends too early; close its doc string, or put a scenario after its last tag");
        }
        if (!error.getMessage().contains("expected: #")) {
            return at(line, error.getMessage().replaceFirst("^\\(\\d+:\\d+\\): ", ""));
        }
        String found = fence.text()
                .lines()
                .skip(Math.max(0, line - HEAD_LINES - 1))
                .findFirst()
                .orElse("")
                .strip();
        String hint = KEYWORDS.contains(firstWord(found)) ? "" : Suggestions.hint(firstWord(found), KEYWORDS);
        return at(line, "found '" + found + "' where a step, a table row or a scenario is expected" + hint);
    }

    private long lineOf(String text, long after) {
        List<String> lines =
                (HEAD + fence.text()).lines().skip(after).map(String::strip).toList();
        return after + lines.indexOf(text) + 1;
    }

    private Finding at(long line, String message) {
        return BuiltInRule.INVALID_SCENARIO.at(fence.location().plus((int) line - HEAD_LINES), message);
    }

    private static String firstLine(String text) {
        return text.strip().lines().findFirst().orElse("").strip();
    }

    private static String firstWord(String line) {
        return line.split("\\s", 2)[0];
    }
}
