package dev.cuebook.report;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.text.Excerpt;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What GitHub shows: annotations on lines, and Markdown for a comment. */
public final class GithubReport {
    /** A comment holds 65,536 characters. Two reports share one, each with its sections and its findings. */
    static final int LONGEST_SECTIONS = 20_000;

    private static final int COMMENTED = 20;
    private static final int LONGEST_LINE = 400;

    private GithubReport() {}

    static String annotations(Report report) {
        return report.findings().stream()
                        .map(finding -> annotation(finding, report))
                        .collect(Collectors.joining()) + report.sections(Format.GITHUB) + report.specAndSummary()
                + "\n";
    }

    private static String annotation(Finding finding, Report report) {
        String message = finding.message()
                + report.detailsAndAddress(finding).stream()
                        .map(line -> "\n" + line)
                        .collect(Collectors.joining());
        return "::"
                + (finding.level() == Level.NOTE ? "notice" : finding.level().label())
                + " file=" + property(finding.location().file()) + ",line="
                + finding.location().line()
                + ",title=" + property(finding.rule()) + "::" + data(message) + "\n";
    }

    private static String data(String text) {
        return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }

    /** Text for one line or table cell of a comment. GitHub finds mentions and links even in escaped text, so those are split. */
    public static String escaped(String text) {
        return TextReport.printable(text.replaceAll("\\s+", " "))
                .replaceAll("(?i)[@#]|:(?=[/\\w+-])|www(?=\\.)", "$0\u2060")
                .replaceAll("[\\\\`*_\\[\\]<>&|~$!#]", "\\\\$0");
    }

    static String markdown(Report report, boolean strict) {
        return verdictAndFindings(report, strict) + specParagraph(report);
    }

    /** Names the specification, and links to the gravest of its requirements that have findings. */
    static String specParagraph(Report report) {
        String links = report.groups().stream()
                .map(Report.Group::rule)
                .distinct()
                .flatMap(rule ->
                        report.addressOf(rule).map(address -> "- [" + escaped(rule) + "](" + address + ")\n").stream())
                .filter(link -> link.length() <= LONGEST_LINE)
                .limit(COMMENTED)
                .collect(Collectors.joining());
        return report.specSentence()
                .map(line -> "\n" + escaped(Excerpt.of(line, LONGEST_LINE)) + "\n" + links)
                .orElse("");
    }

    private static String verdictAndFindings(Report report, boolean strict) {
        var out = new StringBuilder(
                shortened(report.sections(Format.MARKDOWN), LONGEST_SECTIONS, "`--format html` shows all."));
        out.append(out.isEmpty() ? "" : "\n")
                .append(report.fails(strict) ? "**Failed:** " : "**Passed:** ")
                .append(report.summary())
                .append('\n');
        if (report.findings().isEmpty()) {
            return out.toString();
        }
        String lines = report.findings().stream()
                .sorted(Comparator.comparing(Finding::level))
                .limit(COMMENTED)
                .flatMap(finding ->
                        TextReport.block(finding, report, false).lines().limit(1))
                .map(line -> Excerpt.of(line, LONGEST_LINE))
                .collect(Collectors.joining("\n"));
        long more = Stream.of(Level.values()).mapToLong(report::count).sum() - COMMENTED;
        return out + codeBlock(lines) + (more > 0 ? "\nAnd " + more + " more.\n" : "");
    }

    /** Nothing in a code block can become markup, a link or a mention. */
    static String codeBlock(String lines) {
        String fence = "```";
        while (lines.contains(fence)) {
            fence += "`";
        }
        return "\n" + fence + "text\n" + lines + "\n" + fence + "\n";
    }

    /**
     * Keeps the whole lines that fit, such as the rows of the verdict table. A line that is cut could lose part of its
     * escaping.
     */
    static String shortened(String sections, int longest, String whereAllIs) {
        var out = new StringBuilder();
        int leftOut = 0;
        for (String line : sections.lines().toList()) {
            if (out.length() + line.length() < longest) {
                out.append(line).append('\n');
            } else {
                leftOut++;
            }
        }
        return leftOut == 0
                ? sections
                : out + "\nLeft out for length: " + Report.amount(leftOut, "lines") + ". " + whereAllIs + "\n";
    }
}
