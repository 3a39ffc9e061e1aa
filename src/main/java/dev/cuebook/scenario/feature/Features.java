package dev.cuebook.scenario.feature;

import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.Fence;
import dev.cuebook.scenario.feature.FeatureFile.Origin;
import dev.cuebook.scenario.feature.FeatureFile.Source;
import dev.cuebook.spec.Example;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The plain Gherkin that a specification stands for: a feature for each page, with its scenarios and examples, and one
 * for the schemas.
 *
 * <pre>{@code Features.derive(spec).write(root.resolve("features"));}</pre>
 */
public final class Features {
    private final Spec spec;
    private final Map<String, FeatureFile> pages = new HashMap<>();
    private final Map<String, FeatureFile> files = new TreeMap<>();
    private final List<Finding> mistakes = new ArrayList<>();
    private final Set<String> unreadable = new HashSet<>();

    private Features(Spec spec) {
        this.spec = spec;
    }

    public static Features derive(Spec spec) {
        var features = new Features(spec);
        // These come first because in Gherkin every scenario after a Rule belongs to it.
        features.addExamples(
                spec.examples().stream()
                        .filter(example -> example.requirement() == null)
                        .toList(),
                "  ");
        spec.requirements().forEach(features::add);
        SchemaFeature.derive(spec).ifPresent(file -> features.files.put(features.freeName("schemas"), file));
        return features;
    }

    /** The text of each feature, by its name within the folder. */
    Map<String, String> texts() {
        Map<String, String> texts = new TreeMap<>();
        files.forEach((name, file) -> texts.put(name, file.text()));
        return texts;
    }

    /** The mistakes of the blocks that had to be left out. */
    public List<Finding> mistakes() {
        return List.copyOf(mistakes);
    }

    /** Brings a folder up to date, leaving alone every file that Cuebook did not derive. */
    public void write(Path folder) {
        new FeatureFolder(folder).update(texts());
    }

    /** Each feature, by its name within the folder. */
    public Map<String, FeatureFile> files() {
        return files;
    }

    /** Whether one of a requirement's {@code gherkin} blocks was left out for a mistake. */
    public boolean hasUnreadableBlock(String requirement) {
        return unreadable.contains(requirement);
    }

    private void add(Requirement requirement) {
        // Each block is a Rule of its own, so that its Background reaches no further.
        for (Fence fence : requirement.scenarios()) {
            Optional<Finding> mistake = new GherkinLinter(fence).mistake();
            if (mistake.isPresent()) {
                mistakes.add(mistake.get());
                unreadable.add(requirement.id());
            } else {
                var source = new Source(fence.location(), requirement.id(), Origin.GHERKIN);
                FeatureFile file = startRule(requirement, source);
                file.add("", source);
                file.copy(fence.text(), "    ", source);
            }
        }
        if (!requirement.examples().isEmpty()) {
            startRule(
                    requirement,
                    new Source(requirement.examples().get(0).location(), requirement.id(), Origin.EXAMPLE));
            addExamples(requirement.examples(), "    ");
        }
    }

    private FeatureFile startRule(Requirement requirement, Source source) {
        FeatureFile file = fileOf(source);
        file.add(
                "\n  @" + String.join(" @", requirement.names()) + "\n  Rule: "
                        + FeatureFile.oneLine(requirement.text()),
                source);
        return file;
    }

    private void addExamples(List<Example> examples, String indent) {
        for (Example example : examples) {
            var source = new Source(
                    example.location(),
                    example.requirement(),
                    example.invalid() ? Origin.INVALID_EXAMPLE : Origin.EXAMPLE);
            if (example.invalid() && example.requirement() == null) {
                continue; // Already a finding of the specification: there is nothing for it to break.
            }
            String noun = example.trace() ? "trace" : "event";
            FeatureFile file = fileOf(source);
            file.add("\n" + indent + "@example", source);
            file.add(
                    indent + "Scenario: "
                            + (example.invalid()
                                    ? "An invalid " + noun + " is caught"
                                    : "The example " + noun + " conforms"),
                    source);
            file.add(
                    indent + "  Given the example " + noun
                            + (example.form() == Example.Form.COMPLETE_TRACE ? ", which is complete" : ""),
                    source);
            file.docString(example.text(), example.trace() ? "jsonl" : "json", indent + "    ", source);
            file.add(
                    indent + "  Then the example breaks "
                            + (example.invalid() ? '"' + example.requirement() + '"' : "no requirement"),
                    source);
        }
    }

    private FeatureFile fileOf(Source source) {
        return pages.computeIfAbsent(source.location().file(), page -> {
            String folder = spec.project().name(spec.project().content().resolve(spec.folder()));
            String within =
                    !folder.isEmpty() && page.startsWith(folder + "/") ? page.substring(folder.length() + 1) : page;
            String stem = within.replaceFirst("\\.[^./]*$", "").replaceFirst("(?i)(^|/)readme$", "$1overview");
            var file = new FeatureFile(spec.name() + ": " + stem, page, source);
            files.put(freeName(stem), file);
            return file;
        });
    }

    private String freeName(String stem) {
        String name = stem + ".feature";
        for (int n = 2; files.containsKey(name); n++) {
            name = stem + "-" + n + ".feature";
        }
        return name;
    }
}
