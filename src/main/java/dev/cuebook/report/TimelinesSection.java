package dev.cuebook.report;

import dev.cuebook.conformance.Timeline;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.text.Json;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sessions with their events and findings, for the HTML report.
 *
 * @param heading what they are the sessions of
 * @param sessions how many there are, shown or not
 */
public record TimelinesSection(String heading, List<Timeline> timelines, long sessions) implements ReportSection {
    private static final int LONGEST_JSON = 4_000;

    record Row(
            String key,
            String type,
            String offset,
            String place,
            String left,
            String style,
            String json,
            List<HtmlReport.FindingView> findings) {}

    record Card(String anchor, String id, String facts, String style, String verdict, boolean open, List<Row> rows) {}

    TimelinesSection(List<Timeline> timelines, long sessions) {
        this("Sessions", timelines, sessions);
    }

    @Override
    public String render(Format format) {
        if (format != Format.HTML || timelines.isEmpty()) {
            return "";
        }
        return HtmlReport.TEMPLATES.render(
                "report-timelines",
                Map.of(
                        "heading",
                        heading,
                        "part",
                        sessions > timelines.size() ? timelines.size() + " of " + sessions : "",
                        "cards",
                        IntStream.range(0, timelines.size())
                                .mapToObj(i -> card(timelines.get(i), i))
                                .toList()));
    }

    /** A session's id is anyone's text, so only a plain one serves as it is. */
    static String anchor(String session) {
        return "session-"
                + (session.matches("[\\w-]+")
                        ? session
                        : HexFormat.of().formatHex(session.getBytes(StandardCharsets.UTF_8)));
    }

    private static Card card(Timeline timeline, int place) {
        long length = timeline.steps().get(timeline.steps().size() - 1).offset();
        List<Finding> findings = timeline.steps().stream()
                .flatMap(step -> step.findings().stream())
                .toList();
        String anchor = anchor(timeline.session());
        String verdict = Stream.of(Level.ERROR, Level.WARNING)
                .map(level -> Report.amount(
                        findings.stream()
                                .filter(finding -> finding.level() == level)
                                .count(),
                        level.label() + "s"))
                .filter(amount -> !amount.startsWith("0"))
                .findFirst()
                .orElse("no faults");
        String style = findings.stream().anyMatch(finding -> finding.level() != Level.NOTE)
                ? gravestLevel(findings)
                : "passed";
        String start = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
                .format(Instant.ofEpochMilli(timeline.start()).atOffset(ZoneOffset.UTC));
        return new Card(
                anchor,
                TextReport.printable(timeline.session()),
                String.join(
                        " · ",
                        start,
                        Report.amount(timeline.events(), "events")
                                + (timeline.events() > timeline.steps().size()
                                        ? " (" + timeline.steps().size() + " shown)"
                                        : ""),
                        seconds(length),
                        timeline.ended() ? "ended" : "open"),
                style,
                verdict,
                place == 0 || (place < 10 && !style.equals("passed")),
                IntStream.range(0, timeline.steps().size())
                        .mapToObj(i -> row(anchor + "-" + i, timeline.steps().get(i), length))
                        .toList());
    }

    private static Row row(String key, Timeline.Step step, long length) {
        return new Row(
                key,
                step.type(),
                "+" + seconds(step.offset()),
                TextReport.printable(step.location().toString()),
                String.format(Locale.ROOT, "%.1f", 100.0 * step.offset() / Math.max(length, 1_000)),
                gravestLevel(step.findings()),
                pretty(step.json()),
                step.findings().stream()
                        .map(finding -> HtmlReport.FindingView.of(finding, Set.of()))
                        .toList());
    }

    private static String gravestLevel(List<Finding> findings) {
        return findings.stream()
                .map(Finding::level)
                .min(Comparator.naturalOrder())
                .map(Level::label)
                .orElse("plain");
    }

    private static String pretty(String json) {
        String text = json.isEmpty() ? "" : Json.MAPPER.readTree(json).toPrettyString();
        return (text.length() > LONGEST_JSON ? text.substring(0, LONGEST_JSON) + "…" : text)
                .lines()
                .map(TextReport::printable)
                .collect(Collectors.joining("\n"));
    }

    private static String seconds(long millis) {
        return String.format(Locale.ROOT, "%.1f s", millis / 1000.0);
    }
}
