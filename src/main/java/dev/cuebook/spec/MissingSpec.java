package dev.cuebook.spec;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.TextBlock;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the pages that were written as part of a specification and belong to none, so that nothing on them runs. */
public final class MissingSpec {
    private static final Pattern SCHEMA_FILE = Pattern.compile("\\.(json|ya?ml)(#|$)");

    private MissingSpec() {}

    /** The findings among all the pages of a project. */
    public static List<Finding> in(List<Page> pages) {
        Optional<Page> home = pages.stream()
                .filter(page -> Spec.declaration(page).isPresent())
                .findFirst();
        List<Finding> findings = new ArrayList<>();
        // The ids in these folders are either requirements, or explained by a finding on the front matter.
        List<String> folders = new ArrayList<>();
        for (Page page : pages) {
            Optional<Finding> nearMiss = home.isEmpty() ? nearMiss(page) : Optional.empty();
            nearMiss.ifPresent(findings::add);
            boolean unreadable =
                    page.findings().stream().anyMatch(finding -> finding.rule().equals(BuiltInRule.FRONT_MATTER.id()));
            if (nearMiss.isPresent() || unreadable || Spec.declaration(page).isPresent()) {
                folders.add(SitePaths.folderOf(page.path()));
            }
        }
        // A page may include another, so the blocks are told apart by where they are written.
        Set<Location> accountedFor = pages.stream()
                .filter(page -> Spec.optsOut(page) || folders.stream().anyMatch(page.path()::startsWith))
                .flatMap(page -> Stream.concat(
                        page.textBlocks().stream().map(TextBlock::location),
                        page.fences().stream().map(Fence::location)))
                .collect(Collectors.toSet());
        for (Page page : pages) {
            page.textBlocks().stream()
                    .filter(block -> block.id() != null && !accountedFor.contains(block.location()))
                    .filter(block -> Keyword.strongestIn(block.text()).isPresent())
                    .findFirst()
                    .ifPresent(block -> findings.add(outside(String.valueOf(block.id()), block.location(), home)));
            page.fences().stream()
                    .filter(fence ->
                            fence.info().equals(List.of("yaml", "player")) && !accountedFor.contains(fence.location()))
                    .findFirst()
                    .ifPresent(fence -> findings.add(outside("this reference player", fence.location(), home)));
        }
        return findings.stream().distinct().toList();
    }

    private static Finding outside(String what, Location at, Optional<Page> home) {
        String fix = home.map(page -> "move the page into the folder of " + page.file())
                .orElse("declare one under spec in the front matter, on the first lines of a page");
        return BuiltInRule.MISSING_SPEC.at(
                at,
                what + " belongs to no specification, so nothing on this page is checked; " + fix
                        + ", or give this page 'spec: false'");
    }

    /** Such as {@code specs:} above a protocol's keys, or {@code spec:} with those keys not indented. */
    static Optional<Finding> nearMiss(Page page) {
        if (!(page.frontMatter() instanceof Yaml.Mapping matter) || Spec.optsOut(page)) {
            return Optional.empty();
        }
        for (Map.Entry<String, Yaml> entry : matter.values().entrySet()) {
            String key = entry.getKey();
            Yaml value = entry.getValue();
            if (key.equals("spec") && (describesProtocol(matter) || describesProtocol(value))) {
                return declaresNothing(value, "write its keys indented below it, with no dash");
            }
            if (resemblesSpec(key) && describesProtocol(value)) {
                return declaresNothing(value, "did you mean spec?");
            }
        }
        return Optional.empty();
    }

    private static Optional<Finding> declaresNothing(Yaml value, String fix) {
        return Optional.of(BuiltInRule.MISSING_SPEC.at(
                value.location(), "this key declares no specification, so nothing is checked; " + fix));
    }

    private static boolean resemblesSpec(String key) {
        return key.toLowerCase(Locale.ROOT).startsWith("spec")
                || Suggestions.nearest(key, List.of("spec")).isPresent();
    }

    /** Other generators' pages list events too, as in {@code events: [launch]}, but give them no schema. */
    private static boolean describesProtocol(Yaml value) {
        return value.items().stream()
                .anyMatch(item -> item instanceof Yaml.Mapping keys
                        && keys.get("events").orElse(null) instanceof Yaml.Mapping events
                        && events.values().values().stream().anyMatch(MissingSpec::describesEventType));
    }

    /** Such as <code>start.json</code>, <code>{has: id}</code>, <code>{}</code> or nothing at all. */
    private static boolean describesEventType(Yaml value) {
        if (value instanceof Yaml.Mapping keys) {
            return keys.values().isEmpty()
                    || keys.get("where").orElse(null) instanceof Yaml.Mapping
                    || Stream.of("schema", "has").anyMatch(keys.values()::containsKey);
        }
        return value instanceof Yaml.Scalar scalar
                && (scalar.toJava() == null
                        || SCHEMA_FILE.matcher(scalar.value()).find());
    }
}
