package dev.cuebook.spec;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.TextBlock;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers the requirements and examples of a specification's pages, and checks coverage both ways. */
final class RequirementReader {
    private enum Block {
        CHECK,
        SCENARIOS,
        EXAMPLE,
        PROSE
    }

    private static final List<String> EXECUTABLE = List.of(
            "gherkin",
            "yaml check",
            "yml check",
            "json example",
            "jsonl example",
            "json example invalid",
            "jsonl example invalid");

    final List<Requirement> requirements = new ArrayList<>();
    final List<Example> examples = new ArrayList<>();
    final List<Finding> findings = new ArrayList<>();

    private final Protocol protocol;
    private final Map<String, Location> defined = new HashMap<>();

    RequirementReader(Protocol protocol) {
        this.protocol = protocol;
    }

    void read(Page page) {
        Map<String, List<Fence>> under = new HashMap<>();
        for (Fence fence : page.fences()) {
            Block block = blockOf(fence);
            if (block == Block.EXAMPLE) {
                examples.add(example(fence));
            }
            if (block == Block.PROSE) {
                reportMisspeltLabel(fence);
            } else if (fence.under() != null) {
                under.computeIfAbsent(fence.under(), id -> new ArrayList<>()).add(fence);
            } else if (block != Block.EXAMPLE || example(fence).invalid()) {
                BuiltInRule rule = block == Block.CHECK ? BuiltInRule.INVALID_CHECK : BuiltInRule.INVALID_SPEC;
                findings.add(
                        rule.at(
                                fence.location(),
                                "this " + label(fence)
                                        + " block stands under no requirement, so it never runs; move it below a paragraph that ends in {#an-id}, with no heading between"));
            }
        }
        page.textBlocks().forEach(passage -> read(page, passage, under));
    }

    private void read(Page page, TextBlock passage, Map<String, List<Fence>> under) {
        Optional<Keyword> keyword = Keyword.strongestIn(passage.text());
        String id = passage.id();
        Location at = passage.location();
        if (id == null) {
            keyword.ifPresent(
                    found -> findings.add(
                            BuiltInRule.STRAY_KEYWORD.at(
                                    at,
                                    found.word()
                                            + " stands outside any requirement; end the paragraph with {#an-id}, or write the word in lower case")));
            return;
        }
        Location first = defined.putIfAbsent(id, at);
        if (first != null) {
            findings.add(BuiltInRule.REPEATED_ID.at(
                    at, "the id " + id + " is already used at " + first + "; rename one of the two"));
        } else if (keyword.isEmpty()) {
            findings.add(BuiltInRule.INVALID_SPEC.at(
                    at, "the requirement " + id + " has no level; word it with MUST, SHOULD or MAY"));
        } else {
            requirements.add(requirement(page, passage, id, keyword.get(), under.getOrDefault(id, List.of())));
        }
    }

    private Requirement requirement(Page page, TextBlock passage, String id, Keyword keyword, List<Fence> fences) {
        List<Check> checks = new ArrayList<>();
        String manual = null;
        for (Fence fence : only(Block.CHECK, fences)) {
            try {
                Yaml block = Yaml.parse(fence.text(), fence.location().plus(1));
                if (block instanceof Yaml.Mapping && block.get("manual").isPresent()) {
                    manual = reason(block.allow(List.of("manual")).require("manual"));
                } else {
                    checks.addAll(Check.read(block, protocol));
                }
            } catch (InvalidInputException invalid) {
                findings.add(invalid.toFinding(BuiltInRule.INVALID_CHECK));
            }
        }
        if (fences.isEmpty()) {
            findings.add(
                    BuiltInRule.NOT_EXECUTABLE.at(
                            passage.location(),
                            "nothing executes the requirement " + id
                                    + "; add a yaml check or gherkin block under it, or a yaml check block with 'manual: <the reason>'"));
        }
        return new Requirement(
                id,
                keyword.word(),
                keyword.level(),
                passage.text(),
                passage.location(),
                page.path(),
                List.copyOf(checks),
                only(Block.CHECK, fences),
                only(Block.SCENARIOS, fences),
                only(Block.EXAMPLE, fences).stream()
                        .map(RequirementReader::example)
                        .toList(),
                manual);
    }

    private static String reason(Yaml manual) {
        if (!(manual.toJava() instanceof String reason) || reason.isBlank()) {
            throw manual.invalid("manual needs a reason, as in 'manual: only a person can see this'");
        }
        return reason;
    }

    /** A block labelled {@code yaml chek} would otherwise pass for an illustration and never run. */
    private void reportMisspeltLabel(Fence fence) {
        String label = label(fence);
        Suggestions.nearest(label, EXECUTABLE)
                .filter(meant -> meant.contains(" ") == label.contains(" "))
                .ifPresent(meant ->
                        findings.add((meant.endsWith("check") ? BuiltInRule.INVALID_CHECK : BuiltInRule.INVALID_SPEC)
                                .at(
                                        fence.location(),
                                        "a block labelled '" + label + "' never runs; did you mean '" + meant + "'?")));
    }

    private static List<Fence> only(Block block, List<Fence> fences) {
        return fences.stream().filter(fence -> blockOf(fence) == block).toList();
    }

    private static Block blockOf(Fence fence) {
        String label = label(fence).replace("invalid example", "example invalid");
        if (!EXECUTABLE.contains(label)) {
            return Block.PROSE;
        }
        return label.equals("gherkin") ? Block.SCENARIOS : label.endsWith("check") ? Block.CHECK : Block.EXAMPLE;
    }

    private static String label(Fence fence) {
        return String.join(" ", fence.info());
    }

    private static Example example(Fence fence) {
        return new Example(
                fence.location(),
                fence.text(),
                fence.info().contains("jsonl"),
                fence.info().contains("invalid"),
                fence.under());
    }
}
