package dev.cuebook.report;

import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.SessionNames;
import dev.cuebook.conformance.UnlistedFindings;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.spec.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a command counted and found.
 *
 * @param sessionNames what to call each session that has a finding, by its id
 * @param unlisted findings that count, but were too many to keep
 */
public record Report(
        Map<String, Long> counts,
        List<Finding> findings,
        Map<String, String> sessionNames,
        List<UnlistedFindings> unlisted,
        List<ReportSection> sections) {
    /** The findings of one rule at one level; {@code count} includes the unlisted ones. */
    record Group(String rule, Level level, long count, List<Finding> findings) {}

    public Report(Map<String, Long> counts, List<Finding> findings) {
        this(counts, findings, SessionNames.of(findings, Stream.empty()), List.of(), List.of());
    }

    /** The report on a capture. */
    public static Report of(CheckResult result, Spec spec) {
        return of(new CaptureSection(spec, result, null, null));
    }

    public static Report of(CaptureSection capture) {
        CheckResult result = capture.result();
        return new Report(
                new TreeMap<>(Map.of("events", result.events(), "sessions", result.sessions())),
                result.findings(),
                result.sessionNames(),
                result.unlisted(),
                List.of(
                        new ChannelsSection(result.channels()),
                        new TimelinesSection(result.timelines(), result.sessions()),
                        capture,
                        new SpecSection(capture.spec())));
    }

    public Report with(ReportSection section) {
        return new Report(
                counts,
                findings,
                sessionNames,
                unlisted,
                Stream.concat(sections.stream(), Stream.of(section)).toList());
    }

    public Report withFindings(List<Finding> others) {
        return new Report(counts, others, sessionNames, unlisted, sections);
    }

    /** The report with the findings of these requirements as notes. */
    public Report withKnownFailures(Set<String> ids) {
        return new Report(
                counts,
                findings.stream()
                        .map(each -> ids.contains(each.rule()) ? each.asKnownFailure() : each)
                        .toList(),
                sessionNames,
                unlisted.stream()
                        .map(more -> ids.contains(more.rule())
                                ? new UnlistedFindings(more.rule(), Level.NOTE, more.count())
                                : more)
                        .toList(),
                sections);
    }

    /** The line that names the specification; none for a site without one. */
    Optional<String> specSentence() {
        return specSection().map(SpecSection::sentence);
    }

    /** That line if there is one, then the summary. */
    String specAndSummary() {
        return specSentence().map(line -> line + "\n").orElse("") + summary();
    }

    /** Where a rule can be read, if it is a requirement of a published specification. */
    public Optional<String> addressOf(String rule) {
        return specSection().flatMap(section -> section.addressOf(rule));
    }

    /** The lines under a finding's message, and last the address of its requirement. */
    List<String> detailsAndAddress(Finding finding) {
        return Stream.concat(finding.details().stream(), addressOf(finding.rule()).stream())
                .toList();
    }

    private Optional<SpecSection> specSection() {
        return sections.stream()
                .filter(SpecSection.class::isInstance)
                .map(SpecSection.class::cast)
                .findFirst();
    }

    String sections(Format format) {
        return sections.stream().map(section -> section.render(format)).collect(Collectors.joining());
    }

    public long count(Level level) {
        return findings.stream().filter(finding -> finding.level() == level).count()
                + unlisted.stream()
                        .filter(more -> more.level() == level)
                        .mapToLong(UnlistedFindings::count)
                        .sum();
    }

    /** Whether it means exit status 1. */
    public boolean fails(boolean strict) {
        return findings.stream().anyMatch(finding -> fails(finding.level(), strict));
    }

    static boolean fails(Level level, boolean strict) {
        return level == Level.ERROR || (strict && level == Level.WARNING);
    }

    /** Gravest first. */
    List<Group> groups() {
        Map<Finding, List<Finding>> byRule =
                new TreeMap<>(Comparator.comparing(Finding::level).thenComparing(Finding::rule));
        findings.forEach(finding ->
                byRule.computeIfAbsent(finding, first -> new ArrayList<>()).add(finding));
        List<Group> groups = new ArrayList<>();
        byRule.forEach((first, all) -> {
            long more = unlisted.stream()
                    .filter(each -> each.rule().equals(first.rule()) && each.level() == first.level())
                    .mapToLong(UnlistedFindings::count)
                    .sum();
            groups.add(new Group(first.rule(), first.level(), all.size() + more, all));
        });
        return groups;
    }

    public String summary() {
        return Stream.concat(
                        counts.entrySet().stream().map(count -> amount(count.getValue(), count.getKey())),
                        Stream.of(Level.values()).map(level -> amount(count(level), level.label() + "s")))
                .collect(Collectors.joining(", "));
    }

    public static String amount(long number, String plural) {
        return number + " " + noun(number, plural);
    }

    static String noun(long number, String plural) {
        return number == 1 && plural.endsWith("s") ? plural.substring(0, plural.length() - 1) : plural;
    }
}
