package dev.cuebook.scenario;

import dev.cuebook.player.Faults;
import dev.cuebook.source.Finding;
import dev.cuebook.source.Location;
import dev.cuebook.source.Nearest;
import dev.cuebook.source.Progress;
import dev.cuebook.source.Refusal;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import io.cucumber.tagexpressions.Expression;
import io.cucumber.tagexpressions.TagExpressionException;
import io.cucumber.tagexpressions.TagExpressionParser;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a specification against the reference player.
 *
 * <pre>{@code Run run = Suite.run(spec, root.resolve("features"), Progress.NONE);}</pre>
 */
public final class Suite {
    /**
     * What to vary in a {@link #test}.
     *
     * @param fault the simulator's fault to turn on
     * @param tags a Cucumber tag expression, or just a requirement's id
     * @param cucumberReport where Cucumber writes its own HTML report
     */
    public record Options(
            @Nullable String fault,
            @Nullable String tags,
            @Nullable Path cucumberReport) {}

    private Suite() {}

    /** Derives the features, writes them if given a folder, runs them, and proves each requirement able to fail. */
    public static Run run(Spec spec, @Nullable Path featuresFolder, Progress progress) {
        Features features = Features.derive(spec);
        if (featuresFolder != null) {
            features.write(featuresFolder);
        }
        var cucumber = new Cucumber(spec);
        List<Outcome> outcomes = cucumber.runAll(Case.all(features), null, null, progress);
        var prover = new Prover(cucumber, outcomes);
        Map<String, Verdict> verdicts = new LinkedHashMap<>();
        for (Requirement requirement : spec.requirements()) {
            Status status = status(requirement, spec, features, outcomes);
            verdicts.put(
                    requirement.id(),
                    status == Status.PASSED ? prover.prove(requirement) : new Verdict(status, false, ""));
            progress.at(
                    "Proving requirements", verdicts.size(), spec.requirements().size());
        }
        return result(outcomes, verdicts, List.of(features.findings(), Digest.of(outcomes), prover.findings()));
    }

    /** Runs the features once, without writing them and without the proofs. */
    public static Run test(Spec spec, Options options, Progress progress) {
        String fault = options.fault();
        if (fault != null && !Faults.ids().contains(fault)) {
            throw new Refusal("the simulator has no fault " + fault
                    + Nearest.of(fault, Faults.ids())
                            .map(id -> "; did you mean " + id + "?")
                            .orElse("; it has " + String.join(", ", Faults.ids())));
        }
        Features features = Features.derive(spec);
        List<Case> cases = options.tags() == null ? Case.all(features) : tagged(Case.all(features), options.tags());
        List<Outcome> outcomes = new Cucumber(spec).runAll(cases, fault, options.cucumberReport(), progress);
        if (fault != null && outcomes.stream().noneMatch(Outcome::played)) {
            throw new Refusal("none of these scenarios drives the player, so the fault " + fault + " cannot show");
        }
        Map<String, Verdict> verdicts = new LinkedHashMap<>();
        spec.requirements()
                .forEach(each ->
                        verdicts.put(each.id(), new Verdict(status(each, spec, features, outcomes), false, "")));
        return result(
                outcomes,
                verdicts,
                List.of(features.findings(), Digest.of(fault == null ? outcomes : withoutEchoes(outcomes, fault))));
    }

    /** The patterns of the steps that scenarios may use. */
    public static List<String> steps(Spec spec) {
        return new Cucumber(spec).steps();
    }

    /** Where a fault has been caught by its own requirement, the steps of others that trip over it say nothing new. */
    private static List<Outcome> withoutEchoes(List<Outcome> outcomes, String fault) {
        return outcomes.stream()
                .map(each -> each.broke(fault) && !each.scenario().isUnder(fault)
                        ? new Outcome(each.scenario(), List.of(), each.breaches(), each.played())
                        : each)
                .toList();
    }

    private static List<Case> tagged(List<Case> cases, String tags) {
        try {
            String text = tags.matches("[\\w.-]+") ? "@" + tags : tags;
            Expression expression = TagExpressionParser.parse(text);
            List<Case> chosen = cases.stream()
                    .filter(each -> expression.evaluate(each.pickle().getTags()))
                    .toList();
            if (chosen.isEmpty()) {
                throw new Refusal("no scenario matches the tags " + text
                        + Nearest.hint(
                                text,
                                cases.stream()
                                        .flatMap(each -> each.pickle().getTags().stream())
                                        .toList()));
            }
            return chosen;
        } catch (TagExpressionException e) {
            throw new Refusal("--tags: " + e.getMessage(), e);
        }
    }

    private static Status status(Requirement requirement, Spec spec, Features features, List<Outcome> outcomes) {
        String id = requirement.id();
        List<Outcome> own = outcomes.stream()
                .filter(outcome -> outcome.scenario().isUnder(id))
                .toList();
        if (features.unreadable().contains(id)
                || hasInvalidCheck(requirement, spec)
                || own.stream().anyMatch(outcome -> !outcome.failures().isEmpty())
                || outcomes.stream().anyMatch(outcome -> outcome.broke(id))) {
            return Status.FAILED;
        }
        if (requirement.manual() != null) {
            return Status.MANUAL;
        }
        return !own.isEmpty() || (!requirement.checks().isEmpty() && !outcomes.isEmpty())
                ? Status.PASSED
                : Status.NOT_RUN;
    }

    private static boolean hasInvalidCheck(Requirement requirement, Spec spec) {
        return requirement.checkBlocks().stream().anyMatch(block -> {
            Location end = block.location().plus((int) block.text().lines().count() + 1);
            return spec.findings().stream()
                    .map(Finding::location)
                    .anyMatch(at -> at.compareTo(block.location()) >= 0 && at.compareTo(end) <= 0);
        });
    }

    private static Run result(List<Outcome> outcomes, Map<String, Verdict> verdicts, List<List<Finding>> findings) {
        return new Run(
                outcomes.stream().map(Outcome::result).toList(),
                verdicts,
                findings.stream().flatMap(List::stream).sorted(Finding.ORDER).toList());
    }
}
