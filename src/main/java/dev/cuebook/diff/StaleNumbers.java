package dev.cuebook.diff;

import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Strictness;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.spec.Requirement;
import dev.cuebook.text.Durations;
import dev.cuebook.text.Yaml;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a number that was replaced in a requirement's sentence, while its check kept the old one. */
final class StaleNumbers {
    /** Such as {@code 1,000}, {@code 2.5}, {@code 30s} or {@code 30-second}, but not a part of {@code UTF-8} or {@code 1.2.3}. */
    private static final Pattern NUMBER = Pattern.compile(
            "(?<![A-Za-z\\d._]|[A-Za-z]-)(\\d{1,3}(?:,\\d{3}(?!\\d)){1,6}+|\\d{1,18}+(?:\\.\\d{1,18}+)?+)(?!\\.?\\d)"
                    + "(?:[ \\u00a0-]?(ms|(?:milli)?seconds?|secs?|minutes?|mins?|hours?|days?|[smhd])\\b)?");

    /** The options that only word a finding. */
    private static final Set<String> WORDING = Option.OF_EVERY_KIND.stream()
            .filter(option -> option.whenGrown() == Strictness.UNCHANGED)
            .map(Option::name)
            .collect(Collectors.toSet());

    /** @param millis null unless the number has a unit of time */
    private record Quantity(
            String written, BigDecimal number, @Nullable BigDecimal millis, Location location) {
        /** {@code 1 minute} is {@code 60s}. A bare number may count the other's unit, or milliseconds. */
        boolean means(Quantity other) {
            if (millis != null && other.millis != null) {
                return millis.compareTo(other.millis) == 0;
            }
            return number.compareTo(other.number) == 0 || inMillis().compareTo(other.inMillis()) == 0;
        }

        private BigDecimal inMillis() {
            return millis == null ? number : millis;
        }

        long countIn(List<Quantity> quantities) {
            return quantities.stream().filter(this::means).count();
        }
    }

    private StaleNumbers() {}

    static List<Finding> between(SpecRevision then, SpecRevision now) {
        List<Finding> findings = new ArrayList<>();
        RequirementChanges.earlierVersions(then, now)
                .forEach((id, before) ->
                        findings.addAll(between(before, now.spec().find(id).orElseThrow())));
        return findings;
    }

    private static List<Finding> between(Requirement before, Requirement after) {
        List<Quantity> said = inSentence(before);
        List<Quantity> says = inSentence(after);
        List<Quantity> checked = inChecks(before);
        List<Quantity> checks = inChecks(after);
        List<String> added = says.stream()
                .filter(number -> number.countIn(says) > number.countIn(said))
                .filter(number -> number.countIn(checks) <= number.countIn(checked))
                .map(Quantity::written)
                .distinct()
                .toList();
        if (added.isEmpty()) {
            return List.of();
        }
        return said.stream()
                .filter(old -> old.countIn(says) < old.countIn(said) && old.countIn(checks) >= old.countIn(checked))
                .flatMap(old -> checks.stream().filter(old::means).limit(1))
                .distinct()
                .map(kept -> BuiltInRule.STALE_NUMBER.at(
                        kept.location(),
                        "the sentence of " + after.id() + " at " + after.location() + " now says "
                                + String.join(" and ", added) + ", but its check still says " + kept.written()
                                + "; change the check too"))
                .toList();
    }

    private static List<Quantity> inSentence(Requirement requirement) {
        return NUMBER.matcher(requirement.text())
                .results()
                .map(match -> quantity(match, requirement.location()))
                .toList();
    }

    private static List<Quantity> inChecks(Requirement requirement) {
        return requirement.writtenChecks().stream()
                .flatMap(check -> check.options() instanceof Yaml.Mapping options
                        ? options.values().entrySet().stream()
                        : Stream.empty())
                .filter(option -> !WORDING.contains(option.getKey()))
                .map(Map.Entry::getValue)
                .flatMap(StaleNumbers::inValue)
                .toList();
    }

    /** The numbers within a longer text count too, as 36 does in the pattern <code>^.{36}$</code>. */
    private static Stream<Quantity> inValue(Yaml value) {
        if (value instanceof Yaml.Scalar scalar) {
            // The digits of a class of characters, such as [0-9a-f], count nothing.
            String text = scalar.value().replaceAll("\\[[^\\[\\]]*+]", " ");
            return NUMBER.matcher(text).results().map(match -> quantity(match, value.location()));
        }
        return (value instanceof Yaml.Mapping mapping ? mapping.values().values() : value.items())
                .stream().flatMap(StaleNumbers::inValue);
    }

    private static Quantity quantity(MatchResult match, Location location) {
        String digits = match.group(1).replace(",", "");
        String unit = match.group(2);
        BigDecimal millis = unit == null
                ? null
                : Durations.parse(digits + (unit.matches("ms|milli.*") ? "ms" : unit.substring(0, 1)))
                        .map(Durations::exactMillis)
                        .orElse(null);
        return new Quantity(match.group(), new BigDecimal(digits), millis, location);
    }
}
