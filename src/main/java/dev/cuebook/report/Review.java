package dev.cuebook.report;

import dev.cuebook.diff.Changes;
import dev.cuebook.diff.PageChange;
import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.scenario.Status;
import dev.cuebook.text.Excerpt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pull request's comment, in Markdown. Each part has a longest length, and together they fit GitHub's 65,536
 * characters.
 *
 * @param verdicts null without a specification
 * @param pages the pages of the site, by their paths in the content
 */
public record Review(
        Report build,
        boolean strict,
        @Nullable RunSection verdicts,
        Changes changes,
        List<StaleResult> stale,
        Map<String, Link> pages) {
    private static final int LONGEST_LIST = 4_000;
    private static final int LONGEST_NAME = 120;
    private static final int LONGEST_SENTENCE = 400;
    private static final int DETAILS_SHOWN = 2;
    private static final int IDS_NAMED = 10;
    private static final Pattern EARLIER =
            Pattern.compile("### (The site could not be built\\. Whom |.*\\.\n\n#### The build\n)");

    /** A page of the site. Its address is already encoded. */
    public record Link(String title, String href) {}

    /** The comment on a build that stopped before it had a report. */
    public static String ofFailure(String problem) {
        return "### The site could not be built. Whom the change breaks is unknown.\n"
                + GithubReport.codeBlock(Excerpt.of(TextReport.printable(problem), LONGEST_LIST));
    }

    /** Whether a file holds an earlier review. In doubt it says no. */
    public static boolean isIn(Path file) {
        try {
            return Files.isRegularFile(file)
                    && EARLIER.matcher(Files.readString(file)).lookingAt();
        } catch (IOException e) {
            return false;
        }
    }

    public String markdown() {
        return "### " + headline() + "\n"
                + part("The build", buildPart())
                + part("What breaks whom", changesPart())
                + part("Saved results", list(stale.stream().map(Review::item)))
                + part("Pages", list(changes.edits().entrySet().stream().map(this::item)));
    }

    /** The worst news comes first. No text of the project is in it. */
    private String headline() {
        List<String> sentences = new ArrayList<>();
        Impact impact = changes.all().stream().map(Change::impact).reduce(Impact.SAFE, Impact::and);
        if (build.fails(strict)) {
            sentences.add("The build fails" + withErrorsAndWarnings());
        }
        // No version covers a schema that the specification does not use, so even --strict lets a break in one pass.
        boolean buildsDespiteBreak = impact.breaking() && !changes.breaksProtocol() && !build.fails(strict);
        if (buildsDespiteBreak) {
            sentences.add("The site builds" + withErrorsAndWarnings() + ", but the change is " + impact.label()
                    + " in a schema that no event uses, which fails no build");
        } else if (impact.breaking()) {
            sentences.add(
                    "The change is " + impact.label() + (changes.lacksNewVersion() ? ", with no new version" : ""));
        }
        long failed = requirementsThatAre(Status.FAILED);
        if (failed > 0) {
            sentences.add(Report.amount(failed, "requirements") + (failed == 1 ? " fails" : " fail"));
        }
        long warned = requirementsThatAre(Status.WARNED);
        if (warned > 0) {
            sentences.add(Report.amount(warned, "requirements") + (warned == 1 ? " warns" : " warn"));
        }
        if (changes.incomplete()) {
            sentences.add("Not everything could be compared");
        }
        if (!build.fails(strict) && !buildsDespiteBreak) {
            sentences.add("The site builds" + withErrorsAndWarnings());
        }
        if (!impact.breaking() && !changes.incomplete()) {
            sentences.add("No breaking change was found");
        }
        // Cuebook cannot judge words, so a rewording that counts as safe may not be.
        long reworded = changes.all().stream()
                .filter(change -> change.kind() == ChangeKind.REQUIREMENT_REWORDED
                        && !change.impact().breaking())
                .count();
        if (reworded > 0) {
            sentences.add("Read the new wording of " + Report.amount(reworded, "requirements"));
        }
        long madeStale = stale.stream().filter(StaleResult::isMadeStale).count();
        if (madeStale > 0) {
            sentences.add(Report.amount(madeStale, "saved results") + (madeStale == 1 ? " goes" : " go") + " stale");
        }
        return String.join(". ", sentences) + ".";
    }

    private long requirementsThatAre(Status status) {
        return verdicts == null
                ? 0
                : verdicts.run().verdicts().values().stream()
                        .filter(verdict -> verdict.status() == status)
                        .count();
    }

    /** Such as " with 1 error and 2 warnings"; empty if there are none. */
    private String withErrorsAndWarnings() {
        String counts = Stream.of(Level.ERROR, Level.WARNING)
                .filter(level -> build.count(level) > 0)
                .map(level -> Report.amount(build.count(level), level.label() + "s"))
                .collect(Collectors.joining(" and "));
        return counts.isEmpty() ? "" : " with " + counts;
    }

    private static String part(String heading, String body) {
        return body.isEmpty() ? "" : "\n#### " + heading + "\n\n" + body;
    }

    private String buildPart() {
        String items = build.findings().stream()
                .sorted(Comparator.comparing(Finding::level))
                .map(finding -> "- " + item(finding) + "\n")
                .collect(Collectors.joining());
        String findings = build.summary() + ".\n" + GithubReport.specParagraph(build) + (items.isEmpty() ? "" : "\n")
                + GithubReport.shortened(items, GithubReport.LONGEST_SECTIONS, "The build's log shows all.");
        return verdicts == null
                ? findings
                : findings + "\n"
                        + GithubReport.shortened(
                                verdicts.render(Format.MARKDOWN), LONGEST_LIST, "`cuebook test` shows all.");
    }

    private String changesPart() {
        return GithubReport.shortened(
                new ChangesSection(changes, UnaryOperator.identity()).render(Format.MARKDOWN),
                GithubReport.LONGEST_SECTIONS,
                "`cuebook diff` shows all.");
    }

    private static String list(Stream<String> items) {
        return GithubReport.shortened(
                items.map(item -> "- " + item + "\n").collect(Collectors.joining()),
                LONGEST_LIST,
                "The site shows all.");
    }

    /** Unlike a code block, a list wraps, so the message can be read without scrolling. */
    private static String item(Finding finding) {
        return "**" + finding.level().label() + "** "
                + ChangesSection.code(Excerpt.of(finding.location().toString(), LONGEST_SENTENCE))
                + " (" + text(finding.rule()) + "): "
                + Stream.concat(
                                Stream.of(finding.message()),
                                finding.details().stream().limit(DETAILS_SHOWN))
                        .map(line -> GithubReport.escaped(Excerpt.of(line, LONGEST_SENTENCE)))
                        .collect(Collectors.joining("<br>"));
    }

    private static String item(StaleResult stale) {
        SavedResult result = stale.result();
        List<String> ids = stale.requirements();
        String named = ids.stream().limit(IDS_NAMED).map(ChangesSection::code).collect(Collectors.joining(", "))
                + (ids.size() > IDS_NAMED ? " and " + (ids.size() - IDS_NAMED) + " more" : "");
        String state = stale.wasStale() ? "was stale already" : "goes stale";
        if (!ids.isEmpty()) {
            state += (stale.wasStale() ? ", and now is for " : " for ") + named + (stale.wasStale() ? " too" : "");
        }
        return "**" + text((result.player() + " " + result.version()).strip()) + "** ("
                + ChangesSection.code(result.file()) + ") " + state + ".";
    }

    /** {@code .github/deploy} knows the form of this line, and points a relative link at the preview. */
    private String item(Map.Entry<String, PageChange> edit) {
        Link link = pages.get(edit.getKey());
        return (link == null ? ChangesSection.code(edit.getKey()) : "[" + text(link.title()) + "](" + link.href() + ")")
                + ": " + edit.getValue().label();
    }

    private static String text(String name) {
        return GithubReport.escaped(Excerpt.of(name, LONGEST_NAME));
    }
}
