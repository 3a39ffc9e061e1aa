package dev.cuebook.spec;

import dev.cuebook.conformance.check.WrittenCheck;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.text.Durations;
import dev.cuebook.text.Yaml;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds an {@code ends} that gives up on a session before its next periodic event is due, and so faults sound captures. */
final class EarlyEndLint {
    private EarlyEndLint() {}

    static List<Finding> in(List<Requirement> requirements) {
        Optional<Duration> longestSilence = options("every", requirements)
                .flatMap(every ->
                        duration(every, "interval")
                                .map(duration(every, "tolerance").orElse(Duration.ZERO)::plus)
                                .stream())
                .min(Comparator.naturalOrder());
        return longestSilence.stream()
                .flatMap(silence -> options("ends", requirements)
                        .filter(ends -> duration(ends, "within")
                                .filter(within -> within.compareTo(silence) < 0)
                                .isPresent())
                        .map(ends -> BuiltInRule.EARLY_END.at(
                                ends.require("within").location(),
                                "this takes a session for lost while an 'every' check still allows it to be silent; raise within to "
                                        + Durations.show(silence))))
                .toList();
    }

    /** Those of the checks of one kind that judge whole sessions. */
    private static Stream<Yaml> options(String kind, List<Requirement> requirements) {
        return requirements.stream()
                .filter(requirement -> !requirement.hasUnreadableCheck())
                .flatMap(requirement -> requirement.writtenChecks().stream())
                .filter(check -> check.kind().name().equals(kind)
                        && check.options().get("per").isEmpty())
                .map(WrittenCheck::options);
    }

    private static Optional<Duration> duration(Yaml options, String key) {
        return options.get(key).flatMap(written -> Durations.parse(written.text()));
    }
}
