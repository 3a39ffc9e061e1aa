package dev.cuebook.spec;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.WrittenCheck;
import dev.cuebook.conformance.check.kinds.CheckKinds;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers the requirements and examples of a specification's pages, and reports a requirement that nothing executes
 * or a block that belongs to none. */
final class RequirementReader {
    private enum FenceKind {
        CHECK,
        SCENARIOS,
        EXAMPLE,
        FAULT,
        PLAYER,
        PROSE
    }

    private static final List<String> EXECUTABLE = List.of(
            "gherkin",
            "yaml check",
            "yml check",
            "yaml fault",
            "yml fault",
            "yaml player",
            "yml player",
            "json example",
            "jsonl example",
            "json example invalid",
            "jsonl example invalid",
            "jsonl example complete",
            "jsonl example invalid complete");

    /** Such as <code>{#new formerly: old}</code>, or a right one that is wrapped over two lines. */
    private static final Pattern UNREAD_ALIAS = Pattern.compile("\\{#[\\w.-]++,? [Ff]ormer[^{}]*+}\\.?$");

    private static final Pattern KEY_OF_PLAYER_OR_FAULT =
            Pattern.compile("(?m)^(- )?(envelope|send|steps|explore|set|remove|drop|repeat):");

    private final List<Requirement> requirements = new ArrayList<>();
    private final List<Example> examples = new ArrayList<>();
    private final List<Fence> playerBlocks = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private final List<TextBlock> withoutId = new ArrayList<>();
    private final boolean partial;
    private final Protocol protocol;
    private final StepReader steps;
    private final Map<String, Location> defined = new HashMap<>();

    /** @param partial whether the specification says that not all of it is executable yet */
    RequirementReader(Protocol protocol, StepReader steps, boolean partial) {
        this.partial = partial;
        this.steps = steps;
        this.protocol = protocol;
    }

    List<Requirement> requirements() {
        return List.copyOf(requirements);
    }

    List<Example> examples() {
        return List.copyOf(examples);
    }

    List<Fence> playerBlocks() {
        return List.copyOf(playerBlocks);
    }

    Coverage coverage() {
        return Coverage.of(requirements, List.copyOf(withoutId));
    }

    List<Finding> findings() {
        return Stream.concat(
                        findings.stream(),
                        withoutId.stream().map(block -> strayKeyword(block).withLevel(levelOfStray(block))))
                .toList();
    }

    /** A document that has no requirement yet is only being adopted, so its keywords are no mistakes. */
    private Level levelOfStray(TextBlock block) {
        if (partial || defined.isEmpty()) {
            return Level.NOTE;
        }
        return block.isCodeOnGitHub() ? Level.WARNING : Level.ERROR;
    }

    private static Finding strayKeyword(TextBlock block) {
        return BuiltInRule.STRAY_KEYWORD.at(
                block.location(),
                Keyword.strongestIn(block.text()).orElseThrow().word()
                        + " stands outside any requirement; end the paragraph with {#an-id} (`cuebook adopt` proposes ids), or write the word in lower case");
    }

    void read(Page page) {
        Map<String, List<Fence>> fencesById = new HashMap<>();
        for (Fence fence : page.fences()) {
            FenceKind kind = kindOf(fence);
            if (kind == FenceKind.EXAMPLE) {
                examples.add(example(fence));
            }
            if (kind == FenceKind.PROSE) {
                reportMisspeltLabel(fence);
                reportUnlabelledCheck(fence);
            } else if (kind == FenceKind.PLAYER) {
                playerBlocks.add(fence);
            } else if (fence.under() != null) {
                fencesById
                        .computeIfAbsent(fence.under(), id -> new ArrayList<>())
                        .add(fence);
            } else if (kind != FenceKind.EXAMPLE || example(fence).invalid()) {
                findings.add(
                        ruleOf(kind)
                                .at(
                                        fence.location(),
                                        "this " + label(fence)
                                                + " block stands under no requirement, so it never runs; move it below a paragraph that ends in {#an-id}, with no heading between"));
            }
        }
        page.textBlocks().forEach(block -> read(page, block, fencesById));
    }

    private void read(Page page, TextBlock block, Map<String, List<Fence>> fencesById) {
        Optional<Keyword> keyword = Keyword.strongestIn(block.text());
        String id = block.id();
        Location at = block.location();
        if (id == null) {
            if (keyword.isPresent() && !block.isInContents() && !Keyword.isBareLabel(block.text())) {
                withoutId.add(block);
            }
            if (keyword.isPresent() && UNREAD_ALIAS.matcher(block.text()).find()) {
                findings.add(
                        BuiltInRule.INVALID_SPEC.at(
                                at,
                                "this id and its aliases cannot be read; write them on one line, as in {#new-id formerly old-id, older-id}"));
            }
            return;
        }
        Location first = defined.putIfAbsent(id, at);
        for (String alias : block.aliases()) {
            Location taken = defined.putIfAbsent(alias, at);
            if (Stream.of(BuiltInRule.values()).anyMatch(rule -> rule.id().equals(alias))) {
                findings.add(BuiltInRule.REPEATED_ID.at(
                        at, "the alias " + alias + " is the id of one of Cuebook's own rules; remove the alias"));
            } else if (taken != null) {
                findings.add(BuiltInRule.REPEATED_ID.at(
                        at, "the alias " + alias + " is already used at " + taken + "; remove one of the two"));
            }
        }
        if (first != null) {
            findings.add(BuiltInRule.REPEATED_ID.at(
                    at, "the id " + id + " is already used at " + first + "; rename one of the two"));
        } else if (keyword.isEmpty()) {
            findings.add(BuiltInRule.INVALID_SPEC.at(
                    at, "the requirement " + id + " has no level; word it with MUST, SHOULD or MAY"));
        } else {
            requirements.add(requirement(page, block, id, keyword.get(), fencesById.getOrDefault(id, List.of())));
        }
    }

    private Requirement requirement(Page page, TextBlock block, String id, Keyword keyword, List<Fence> fences) {
        List<Check> checks = new ArrayList<>();
        List<WrittenCheck> writtenChecks = new ArrayList<>();
        List<List<WrittenCheck>> blocks = new ArrayList<>();
        String manual = null;
        boolean hasUnreadableCheck = false;
        for (Fence fence : ofKind(FenceKind.CHECK, fences)) {
            try {
                Yaml yaml = Yaml.parse(fence.text(), fence.location().plus(1));
                if (yaml instanceof Yaml.Mapping && yaml.get("manual").isPresent()) {
                    manual = reason(yaml.allow(List.of("manual")).require("manual"));
                } else {
                    List<WrittenCheck> written = CheckKinds.writtenIn(yaml);
                    writtenChecks.addAll(written);
                    blocks.add(written);
                }
            } catch (InvalidInputException invalid) {
                findings.add(UnquotedExpression.advise(invalid.toFinding(BuiltInRule.INVALID_CHECK), fences));
                hasUnreadableCheck = true;
            }
        }
        for (List<WrittenCheck> written : blocks) {
            try {
                checks.addAll(written.stream()
                        .map(check -> Check.read(check, writtenChecks, protocol))
                        .toList());
            } catch (InvalidInputException invalid) {
                findings.add(UnquotedExpression.advise(invalid.toFinding(BuiltInRule.INVALID_CHECK), fences));
                hasUnreadableCheck = true;
            }
        }
        checks.forEach(check -> findings.addAll(check.warnings()));
        if (fences.equals(ofKind(FenceKind.FAULT, fences))) {
            findings.add(BuiltInRule.NOT_EXECUTABLE
                    .at(
                            block.location(),
                            "nothing executes the requirement " + id
                                    + "; add a yaml check or gherkin block under it, or a yaml check block with 'manual: <the reason>'")
                    .withLevel(partial ? Level.NOTE : Level.ERROR));
        }
        return new Requirement(
                id,
                block.aliases(),
                keyword.word(),
                keyword.level(),
                block.text(),
                block.location(),
                page.path(),
                List.copyOf(checks),
                List.copyOf(writtenChecks),
                ofKind(FenceKind.CHECK, fences),
                hasUnreadableCheck,
                ofKind(FenceKind.SCENARIOS, fences),
                ofKind(FenceKind.FAULT, fences),
                steps.usedIn(ofKind(FenceKind.SCENARIOS, fences)),
                ofKind(FenceKind.EXAMPLE, fences).stream()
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
        Suggestions.nearest(
                        label,
                        Stream.concat(EXECUTABLE.stream(), StepReader.LABELS.stream())
                                .toList())
                .filter(meant -> !meant.equals(label) && meant.contains(" ") == label.contains(" "))
                .ifPresent(meant -> {
                    BuiltInRule rule = ruleOf(kindOf(meant));
                    Finding finding = rule.at(
                            fence.location(),
                            "a block labelled '" + label + "' never runs; did you mean '" + meant + "'?");
                    // "yaml default" is as near to "yaml fault" as a typo is, so the block's keys must fit too.
                    if (rule != BuiltInRule.INVALID_PLAYER
                            || KEY_OF_PLAYER_OR_FAULT.matcher(fence.text()).find()) {
                        findings.add(finding);
                    }
                });
    }

    private static BuiltInRule ruleOf(FenceKind kind) {
        return switch (kind) {
            case CHECK -> BuiltInRule.INVALID_CHECK;
            case FAULT, PLAYER -> BuiltInRule.INVALID_PLAYER;
            default -> BuiltInRule.INVALID_SPEC;
        };
    }

    private void reportUnlabelledCheck(Fence fence) {
        if (fence.under() != null && List.of("yaml", "yml").contains(label(fence)) && resemblesChecks(fence)) {
            findings.add(
                    BuiltInRule.UNLABELLED_CHECK.at(
                            fence.location(),
                            "this block holds a check, but never runs; label it 'yaml check', or 'text' if it is only an illustration"));
        }
    }

    private static boolean resemblesChecks(Fence fence) {
        try {
            return CheckKinds.resemblesChecks(Yaml.parse(fence.text(), fence.location()));
        } catch (InvalidInputException notYaml) {
            return false;
        }
    }

    private static List<Fence> ofKind(FenceKind kind, List<Fence> fences) {
        return fences.stream().filter(fence -> kindOf(fence) == kind).toList();
    }

    private static FenceKind kindOf(Fence fence) {
        return kindOf(label(fence)
                .replace("invalid example", "example invalid")
                .replace("complete invalid", "invalid complete"));
    }

    private static FenceKind kindOf(String label) {
        if (!EXECUTABLE.contains(label)) {
            return FenceKind.PROSE;
        }
        return switch (label.substring(label.indexOf(' ') + 1)) {
            case "gherkin" -> FenceKind.SCENARIOS;
            case "check" -> FenceKind.CHECK;
            case "fault" -> FenceKind.FAULT;
            case "player" -> FenceKind.PLAYER;
            default -> FenceKind.EXAMPLE;
        };
    }

    private static String label(Fence fence) {
        return String.join(" ", fence.info());
    }

    private static Example example(Fence fence) {
        return new Example(
                fence.location(), fence.text(), formOf(fence), fence.info().contains("invalid"), fence.under());
    }

    private static Example.Form formOf(Fence example) {
        if (!example.info().contains("jsonl")) {
            return Example.Form.EVENT;
        }
        return example.info().contains("complete") ? Example.Form.COMPLETE_TRACE : Example.Form.TRACE;
    }
}
