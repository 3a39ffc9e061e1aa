package dev.cuebook.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.markdown.Fence;
import dev.cuebook.markdown.Page;
import dev.cuebook.text.Yaml;
import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.PickleStep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the steps that a specification declares, on whichever of its pages. */
final class StepReader {
    static final List<String> LABELS = List.of("yaml steps", "yml steps");

    private final Map<String, DeclaredStep> steps = new LinkedHashMap<>();
    private final List<Finding> findings = new ArrayList<>();

    StepReader(List<Page> pages) {
        pages.stream()
                .flatMap(page -> page.fences().stream())
                .filter(fence -> LABELS.contains(String.join(" ", fence.info())))
                .forEach(fence -> reportingMistakes(() -> read(fence)));
    }

    List<DeclaredStep> steps() {
        return List.copyOf(steps.values());
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }

    /** Those that some {@code gherkin} blocks use. A block with a mistake uses none. */
    List<DeclaredStep> usedIn(List<Fence> blocks) {
        if (steps.isEmpty()) {
            return List.of();
        }
        GherkinParser parser = GherkinParser.builder().build();
        List<String> written = blocks.stream()
                .flatMap(block -> parser.parse("block", ("Feature:\n" + block.text()).getBytes(UTF_8)))
                .flatMap(message -> message.getPickle().stream())
                .flatMap(scenario -> scenario.getSteps().stream())
                .map(PickleStep::getText)
                .toList();
        return steps.values().stream()
                .filter(step -> written.stream().anyMatch(step::matches))
                .toList();
    }

    private void read(Fence fence) {
        Map<String, Yaml> entries =
                Yaml.parse(fence.text(), fence.location().plus(1)).entries();
        if (entries.isEmpty()) {
            throw new InvalidInputException(
                    fence.location(), "this block declares no step; write one, such as 'the door opens: {open: {}}'");
        }
        entries.forEach((expression, commands) -> reportingMistakes(() -> add(new DeclaredStep(expression, commands))));
    }

    private void add(DeclaredStep step) {
        DeclaredStep first = steps.putIfAbsent(step.expression(), step);
        if (first != null) {
            throw new InvalidInputException(
                    step.location(),
                    "this step is already declared at " + first.location() + "; remove one of the two");
        }
    }

    private void reportingMistakes(Runnable reading) {
        try {
            reading.run();
        } catch (InvalidInputException invalid) {
            findings.add(invalid.toFinding(BuiltInRule.INVALID_SPEC));
        }
    }
}
