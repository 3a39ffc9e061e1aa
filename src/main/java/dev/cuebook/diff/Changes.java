package dev.cuebook.diff;

import dev.cuebook.diff.change.Change;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.project.Project;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What changed in a project's specification since a git revision, the most breaking first.
 *
 * @param since the revision as the user named it
 * @param spec the specification as it is now, if there is one
 * @param versionBefore the protocol's version then; empty if it had none, or there was no specification
 * @param remark what a reader must know to make sense of the list; mostly empty
 * @param incomplete whether there may be more changes than are listed; the remark says why
 * @param breaksProtocol whether a change to the specification is breaking, and not only one to a schema that it does not use
 * @param pages the page of each requirement that there is now, by its id
 * @param edits what happened to pages, by their paths in the content; filled for a preview only
 * @param findings a warning for each breaking change that comes without a new version, and for each slip in an edit
 */
public record Changes(
        String since,
        String commit,
        @Nullable Spec spec,
        String versionBefore,
        String versionAfter,
        String remark,
        boolean incomplete,
        boolean breaksProtocol,
        List<Change> all,
        Map<String, String> pages,
        Map<String, PageChange> edits,
        List<Finding> findings) {
    private static final Pattern NUMBERED = Pattern.compile("v?(\\d{1,9}(?:\\.\\d{1,9}){0,5})");

    /** What a comparison found, without the revision that it compared with. */
    private record Comparison(
            @Nullable Spec spec,
            String versionBefore,
            String versionAfter,
            String remark,
            boolean incomplete,
            boolean breaksProtocol,
            List<Change> all,
            Map<String, String> pages,
            List<Finding> findings) {
        static Comparison of(String remark, boolean incomplete, List<Change> all) {
            return new Comparison(null, "", "", remark, incomplete, false, all, Map.of(), List.of());
        }

        Changes since(Checkout checkout, Map<String, PageChange> edits) {
            List<Change> sorted =
                    all.stream().sorted(Comparator.comparing(Change::impact)).toList();
            return new Changes(
                    checkout.revision(),
                    checkout.commit(),
                    spec,
                    versionBefore,
                    versionAfter,
                    remark,
                    incomplete,
                    breaksProtocol,
                    sorted,
                    pages,
                    edits,
                    List.copyOf(findings));
        }
    }

    /** Compares the files as they are now, committed or not. Refuses where there is nothing to compare. */
    public static Changes since(String revision, Project project) {
        try (Checkout checkout = Checkout.of(revision, project)) {
            return compare(revision, checkout.project(), project)
                    .orElseThrow(() -> new CannotRunException(project.root() + " has no specification, now or at "
                            + revision + ": no page's front matter has the key spec"))
                    .since(checkout, Map.of());
        }
    }

    /** The same for a site, which is to be built even if it has no specification or a broken one. */
    public static Changes forPreview(Checkout past, Project project) {
        Comparison comparison;
        try {
            comparison = compare(past.revision(), past.project(), project)
                    .orElse(Comparison.of("This site has no specification to compare.", false, List.of()));
        } catch (InvalidInputException | CannotRunException failure) {
            comparison = Comparison.of("The specification was not compared: " + failure.getMessage(), true, List.of());
        }
        return comparison.since(past, PageChange.between(past.project(), project));
    }

    private static Optional<Comparison> compare(String revision, Project past, Project project) {
        SpecRevision now = SpecRevision.read(project).orElse(null);
        SpecRevision then = readAt(revision, () -> SpecRevision.read(past)).orElse(null);
        List<String> inContent = new ArrayList<>(PublishedSchemas.inContent(project));
        inContent.addAll(readAt(revision, () -> PublishedSchemas.inContent(past)));
        PublishedSchemas after = PublishedSchemas.read(project, now, inContent);
        PublishedSchemas before = readAt(revision, () -> PublishedSchemas.read(past, then, inContent));
        String notCompared = after.notComparedWith(before, revision);
        if (then == null && now == null) {
            after.requireReadable(before.readable().keySet());
            readAt(revision, () -> before.requireReadable(Set.of()));
            return Optional.of(Comparison.of(
                            "With no specification and so no version, only the published schemas were compared."
                                    + notCompared,
                            !notCompared.isEmpty(),
                            after.changesSince(before)))
                    .filter(any -> !before.isEmpty() || !after.isEmpty());
        }
        List<Change> all = new ArrayList<>(RequirementChanges.between(then, now));
        all.addAll(EventChanges.between(then, now));
        String remark = "";
        List<Finding> findings = new ArrayList<>();
        if (then == null) {
            remark = "There was no specification at " + revision + ", so there is nothing to break.";
            all.replaceAll(Change::harmless);
        } else if (now == null) {
            remark = "The specification is gone: no page's front matter has the key spec.";
            findings.add(BuiltInRule.BREAKING_CHANGE.at(
                    then.declaration().location(), "the whole specification was removed"));
        } else {
            // A page that is gone has no line to annotate.
            all.replaceAll(change ->
                    project.holds(project.root().resolve(change.location().file()))
                            ? change
                            : change.at(now.declaration().location()));
            findings.addAll(AliasFindings.between(then, now));
            findings.addAll(StaleNumbers.between(then, now));
            if (!isNewer(now.version(), then.version())) {
                all.stream()
                        .filter(change -> change.impact().breaking())
                        .forEach(change -> findings.add(warning(change, then, now)));
            }
        }
        boolean breaksProtocol = all.stream().anyMatch(change -> change.impact().breaking());
        // The protocol's version says nothing of these, so they get no warning.
        List<Change> ofFiles = after.changesSince(before);
        all.addAll(ofFiles);
        if (then == null && ofFiles.stream().anyMatch(change -> change.impact().breaking())) {
            remark = "There was no specification at " + revision + ", so only its schemas can break.";
        }
        return Optional.of(new Comparison(
                now == null ? null : now.spec(),
                then == null ? "" : then.version(),
                now == null ? "" : now.version(),
                (remark + notCompared).strip(),
                !notCompared.isEmpty(),
                breaksProtocol,
                all,
                now == null
                        ? Map.of()
                        : now.spec().requirements().stream()
                                .collect(Collectors.toMap(Requirement::id, Requirement::page)),
                findings));
    }

    /** Names the revision in any error, so that the reader does not look for it in today's files. */
    private static <T> T readAt(String revision, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInputException | CannotRunException failure) {
            throw new CannotRunException(
                    "the specification at " + revision + " cannot be read: " + failure.getMessage(), failure);
        }
    }

    private static Finding warning(Change change, SpecRevision then, SpecRevision now) {
        String version = now.version();
        String state = version.equals(then.version())
                ? "is still " + version
                : "went from " + then.version() + " to " + version;
        String fix = version.isEmpty()
                ? "The protocol has no version; add one to spec at " + now.where("version") + "."
                : "The protocol's version " + state + "; raise it at " + now.where("version") + ".";
        return BuiltInRule.BREAKING_CHANGE
                .at(
                        change.location(),
                        change.sentence() + "; " + change.impact().label() + ", with no new version")
                .withDetails(List.of(fix));
    }

    /** Numbers must rise; a version of any other form need only differ. */
    private static boolean isNewer(String version, String former) {
        Matcher present = NUMBERED.matcher(version);
        Matcher past = NUMBERED.matcher(former);
        if (present.matches() && past.matches()) {
            return Arrays.compare(numbers(present.group(1)), numbers(past.group(1))) > 0;
        }
        return !version.isEmpty() && !version.equals(former);
    }

    private static int[] numbers(String dotted) {
        return Arrays.copyOf(
                Stream.of(dotted.split("\\.")).mapToInt(Integer::parseInt).toArray(), 6);
    }

    /** Whether a change is breaking and the version has not risen. */
    public boolean lacksNewVersion() {
        return findings.stream().anyMatch(finding -> finding.rule().equals(BuiltInRule.BREAKING_CHANGE.id()));
    }

    /** The changes to one requirement that is still there. */
    public List<Change> to(String requirement) {
        return all.stream()
                .filter(change ->
                        change.kind().concernsRequirement() && change.subject().equals(requirement))
                .toList();
    }
}
