package dev.cuebook.project;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A project's {@code cuebook.yml}. A value that is not set is empty. */
public record Settings(Map<String, String> values, Map<String, String> rules, List<Finding> findings) {
    public static final String FILE = "cuebook.yml";

    private static final List<String> TEXTS = List.of("title", "description", "language", "url", "repo", "edit");
    private static final List<String> ADDRESSES = List.of("url", "repo", "edit");
    private static final List<String> LEVELS = List.of("error", "warning", "note", "off");

    public static Settings read(Project project) {
        var settings = new Settings(new HashMap<>(), new HashMap<>(), new ArrayList<>());
        Path file = project.root().resolve(FILE);
        if (project.holds(file)) {
            settings.attempt(() -> Yaml.parse(project.read(file), new Location(FILE, 1))
                    .entries()
                    .forEach((key, value) -> settings.attempt(() -> settings.set(key, value))));
        }
        if (!Files.exists(file) && Files.exists(file.resolveSibling("cuebook.yaml"))) {
            settings.findings.add(
                    BuiltInRule.SETTINGS.at(new Location("cuebook.yaml", 1), "this file is not read; name it " + FILE));
        }
        return settings;
    }

    public static boolean isAddress(String text) {
        return text.matches("https?://[^\\s/]\\S*");
    }

    private void set(String key, Yaml value) {
        if (TEXTS.contains(key)) {
            String text = value.toJava() == null ? "" : value.text().strip();
            if (ADDRESSES.contains(key) && !text.isEmpty() && !isAddress(text)) {
                throw value.invalid(key + " is a whole address, such as https://docs.example/orders/");
            }
            if (key.equals("language") && !text.matches("([A-Za-z]{2,3}(-[A-Za-z0-9]{1,8}){0,5})?")) {
                throw value.invalid("language is a code such as en or fr-CH");
            }
            values.put(key, text);
        } else if (key.equals("rules")) {
            value.entries().forEach((rule, level) -> attempt(() -> setLevel(rule, level)));
        } else {
            throw value.invalid("unknown setting " + key + " (the settings are " + String.join(", ", TEXTS) + ", rules)"
                    + Suggestions.hint(
                            key,
                            Stream.concat(TEXTS.stream(), Stream.of("rules")).toList()));
        }
    }

    private void setLevel(String rule, Yaml level) {
        List<String> known =
                Stream.of(BuiltInRule.values()).map(BuiltInRule::id).toList();
        if (!known.contains(rule)) {
            String hint = Suggestions.hint(rule, known);
            throw level.invalid(
                    "unknown rule " + rule + (hint.isEmpty() ? "; the rules are " + String.join(", ", known) : hint));
        }
        if (!LEVELS.contains(level.text())) {
            throw level.invalid("a rule's level is one of " + String.join(", ", LEVELS));
        }
        rules.put(rule, level.text());
    }

    private void attempt(Runnable reading) {
        try {
            reading.run();
        } catch (InvalidInputException invalid) {
            findings.add(invalid.toFinding(BuiltInRule.SETTINGS));
        }
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key)).filter(value -> !value.isBlank());
    }

    /** The findings at the levels that this project gives their rules. */
    public List<Finding> apply(List<Finding> found) {
        return found.stream()
                .filter(finding -> !"off".equals(rules.get(finding.rule())))
                .map(finding -> finding.withLevel(Level.valueOf(
                        rules.getOrDefault(finding.rule(), finding.level().label())
                                .toUpperCase(Locale.ROOT))))
                .toList();
    }
}
