package dev.cuebook.scenario;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Failures that a team has accepted for now, one on each line: a requirement's id, and after a colon perhaps the only
 * scenario in which it may fail. They become notes, and one that no longer fails is an error, so the list can only shrink.
 */
public final class KnownFailures {
    public static final KnownFailures NONE = new KnownFailures(List.of());

    private record Entry(String id, @Nullable String scenario, Location location) {
        boolean covers(RunnableScenario other) {
            return scenario == null
                    || scenario.equals(FeatureFile.oneLine(other.pickle().getName()));
        }
    }

    private final List<Entry> entries;

    private KnownFailures(List<Entry> entries) {
        this.entries = entries;
    }

    /** Reads a file, which findings call by the given name. */
    public static KnownFailures read(Path file, String name) {
        List<Entry> entries = new ArrayList<>();
        List<String> lines = TextDecoder.read(file, name).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line =
                    FeatureFile.oneLine(lines.get(i).replace('\u00a0', ' ').replaceFirst("(^\\s*#|\\s#(\\s|$)).*", ""));
            String[] parts = line.split(" ?: ?", 2);
            if (!line.isEmpty()) {
                entries.add(new Entry(
                        parts[0],
                        parts.length > 1 && !parts[1].isEmpty() ? parts[1] : null,
                        new Location(name, i + 1)));
            }
        }
        return new KnownFailures(entries);
    }

    /** Refuses a mistyped entry before the run, not after ten minutes of it. */
    void verify(Spec spec, List<RunnableScenario> cases) {
        for (Entry record : entries) {
            if (spec.find(record.id()).isEmpty()) {
                String hint = Suggestions.hint(
                        record.id(),
                        spec.requirements().stream().map(Requirement::id).toList());
                throw new CannotRunException(
                        record.location(),
                        "there is no requirement " + record.id()
                                + (hint.isEmpty()
                                        ? "; a line is an id, or an id, a colon and a scenario's name"
                                        : hint));
            }
            if (record.scenario() != null && cases.stream().noneMatch(record::covers)) {
                throw new CannotRunException(
                        record.location(),
                        "there is no scenario \"" + record.scenario() + "\""
                                + Suggestions.hint(
                                        record.scenario(),
                                        cases.stream()
                                                .map(each -> each.pickle().getName())
                                                .toList()));
            }
        }
    }

    ScenarioAttempt excuse(ScenarioAttempt outcome) {
        UnaryOperator<List<Finding>> excused = findings -> findings.stream()
                .map(finding -> entries.stream()
                        .filter(record -> record.id().equals(finding.rule()) && record.covers(outcome.scenario()))
                        .findFirst()
                        .map(record -> finding.withLevel(Level.NOTE).withDetails(List.of("a known failure")))
                        .orElse(finding))
                .toList();
        return outcome.withFindings(excused.apply(outcome.failures()), excused.apply(outcome.breaches()));
    }

    /** The entries that passed everywhere that they could have failed. One that was left out of the run is not judged. */
    List<Finding> mended(Spec spec, List<RunnableScenario> all, List<ScenarioAttempt> outcomes) {
        List<Finding> findings = new ArrayList<>();
        for (Entry record : entries) {
            boolean checked = !spec.find(record.id()).orElseThrow().checks().isEmpty();
            Predicate<RunnableScenario> concerns =
                    each -> record.covers(each) && (checked || record.scenario() != null || each.isUnder(record.id()));
            List<ScenarioAttempt> met = outcomes.stream()
                    .filter(outcome -> concerns.test(outcome.scenario()))
                    .toList();
            boolean allChosen = met.size() == all.stream().filter(concerns).count();
            boolean judged = met.stream().anyMatch(outcome -> outcome.gap() == null)
                    && met.stream()
                            .noneMatch(outcome -> outcome.gap() != null
                                    && (outcome.gap().status() == Status.NOT_RUN || outcome.played()));
            if (allChosen && judged && met.stream().noneMatch(outcome -> outcome.broke(record.id()))) {
                findings.add(BuiltInRule.KNOWN_FAILURE.at(
                        record.location(),
                        record.id() + " now passes"
                                + (record.scenario() == null ? "" : " in \"" + record.scenario() + "\"")
                                + "; remove this line"));
            }
        }
        return findings;
    }
}
