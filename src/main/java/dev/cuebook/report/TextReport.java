package dev.cuebook.report;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Findings as a compiler prints them. */
public final class TextReport {
    /** How many findings of one rule are printed in full, where they come from events. */
    private static final int SAMPLES = 5;

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private TextReport() {}

    public static String of(Report report, boolean colour) {
        var out = new StringBuilder(report.sections(Format.TEXT));
        boolean sampled = report.counts().containsKey("events");
        Map<String, Integer> seen = new HashMap<>();
        for (Finding finding : report.findings()) {
            if (!sampled || seen.merge(finding.level() + finding.rule(), 1, Integer::sum) <= SAMPLES) {
                out.append(block(finding, report, colour)).append("\n\n");
            }
        }
        report.specSentence().ifPresent(line -> out.append(line).append('\n'));
        for (Report.Group group : report.groups()) {
            String count = String.valueOf(group.count());
            out.append(" ".repeat(Math.max(0, 7 - count.length())) + count + "  " + level(group.level(), colour) + " "
                    + printable(group.rule()));
            if (sampled && group.count() > SAMPLES) {
                int listed = group.findings().size();
                out.append(" (" + SAMPLES + " shown; --format json lists " + (listed == group.count() ? "all" : listed)
                        + ")");
            }
            out.append('\n');
        }
        return out.append(report.summary()).append('\n').toString();
    }

    static String block(Finding finding, Report report, boolean colour) {
        String session = finding.session();
        // Where each file is one session, the file's name says it all.
        String where = session == null || session.equals(finding.location().file())
                ? ""
                : " in session " + report.sessionNames().getOrDefault(session, session);
        String message = finding.wording().with(where);
        var block = new StringBuilder(printable(finding.location().toString()) + ": " + level(finding.level(), colour)
                + ": " + printable(message + "  [" + finding.rule() + "]"));
        report.detailsAndAddress(finding).forEach(line -> block.append("\n  ").append(printable(line)));
        return block.toString();
    }

    private static String level(Level level, boolean colour) {
        int code = switch (level) {
            case ERROR -> 31;
            case WARNING -> 33;
            case NOTE -> 36;
        };
        return colour ? "\033[1;" + code + "m" + level.label() + "\033[0m" : level.label();
    }

    /** Without the codes that would steer a terminal, or make XML unreadable. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }
}
