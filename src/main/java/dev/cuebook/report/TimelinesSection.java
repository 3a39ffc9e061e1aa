package dev.cuebook.report;

import dev.cuebook.conformance.Timeline;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.text.EventJson;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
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
import tools.jackson.databind.JsonNode;

/**
 * Sessions with their events and findings, for the HTML report.
 *
 * @param heading what they are the sessions of
 * @param sessions how many there are, shown or not
 */
public record TimelinesSection(String heading, List<Timeline> timelines, long sessions) implements ReportSection {
    private static final int LONGEST_JSON = 4_000;
    private static final DateTimeFormatter START =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT);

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
        Duration length = timeline.steps().get(timeline.steps().size() - 1).offset();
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
                .orElse("no errors");
        String style = findings.stream().anyMatch(finding -> finding.level() != Level.NOTE)
                ? gravestLevel(findings)
                : "passed";
        Instant start = timeline.start();
        return new Card(
                anchor,
                TextReport.printable(timeline.session()),
                Stream.of(
                                start == null ? "" : START.format(start.atOffset(ZoneOffset.UTC)),
                                Report.amount(timeline.events(), "events")
                                        + (timeline.events() > timeline.steps().size()
                                                ? " (" + timeline.steps().size() + " shown)"
                                                : ""),
                                start == null ? "" : seconds(length),
                                timeline.ended() ? "ended" : "open")
                        .filter(fact -> !fact.isEmpty())
                        .collect(Collectors.joining(" · ")),
                style,
                verdict,
                place == 0 || (place < 10 && !style.equals("passed")),
                IntStream.range(0, timeline.steps().size())
                        .mapToObj(i -> row(anchor + "-" + i, timeline, i, length))
                        .toList());
    }

    private static Row row(String key, Timeline timeline, int index, Duration length) {
        Timeline.Step step = timeline.steps().get(index);
        boolean timed = timeline.start() != null;
        double share = timed
                ? inSeconds(step.offset()) / Math.max(inSeconds(length), 1)
                : index / Math.max(timeline.steps().size() - 1.0, 1);
        return new Row(
                key,
                step.type(),
                timed ? "+" + seconds(step.offset()) : "",
                TextReport.printable(step.location().toString()),
                String.format(Locale.ROOT, "%.1f", 100 * share),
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
        JsonNode event = EventJson.parseOrNull(json);
        String text = event == null ? "" : event.toPrettyString();
        return (text.length() > LONGEST_JSON ? text.substring(0, LONGEST_JSON) + "…" : text)
                .lines()
                .map(TextReport::printable)
                .collect(Collectors.joining("\n"));
    }

    private static String seconds(Duration duration) {
        return String.format(Locale.ROOT, "%.1f s", inSeconds(duration));
    }

    private static double inSeconds(Duration duration) {
        return duration.getSeconds() + duration.getNano() / 1e9;
    }
}
