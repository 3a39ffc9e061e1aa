package dev.cuebook.report;

import dev.cuebook.conformance.Timeline;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Excerpt;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * One session as the templates {@code timeline-track} and {@code timeline-steps} show it, on the site and in reports.
 *
 * @param label such as "Session 2", where several are shown together; else empty
 */
public record TimelineView(String label, List<Row> rows) {
    private static final int LONGEST_JSON = 4_000;
    private static final int VALUES_SHOWN = 3;

    /**
     * One event.
     *
     * @param id that of its element; empty if it needs none
     * @param left its place along the track, in per cent
     * @param style the level of its gravest finding, or {@code plain}
     * @param values a few of those that checks follow
     * @param place its file and line; empty if it has none
     */
    public record Row(
            String id,
            String type,
            String offset,
            String left,
            String style,
            String values,
            String place,
            String json,
            List<RowFinding> findings) {}

    public record RowFinding(String level, String message, String rule) {}

    /** A session of a capture. Each row names its line, and has an id that begins with the anchor. */
    static TimelineView ofCapture(Timeline timeline, String anchor) {
        List<Row> rows = new ArrayList<>();
        for (Timeline.Step step : timeline.steps()) {
            Row row = row(timeline, rows.size(), Duration.ZERO, timeline.length(), step.findings());
            rows.add(new Row(
                    anchor + "-" + rows.size(),
                    row.type,
                    row.offset,
                    row.left,
                    row.style,
                    row.values,
                    TextReport.printable(step.location().toString()),
                    row.json,
                    row.findings));
        }
        return new TimelineView("", rows);
    }

    /** The sessions of an example or a scenario, in order and on one clock. Notes are left out. */
    public static List<TimelineView> together(List<Timeline> timelines) {
        Function<Timeline, Instant> start = timeline -> Objects.requireNonNullElse(timeline.start(), Instant.EPOCH);
        List<Timeline> ordered = timelines.stream()
                .sorted(Comparator.comparing(start)
                        .thenComparing(timeline -> timeline.steps().get(0).location()))
                .toList();
        Function<Timeline, Duration> delay =
                timeline -> Duration.between(start.apply(ordered.get(0)), start.apply(timeline));
        Duration length = ordered.stream()
                .map(timeline -> delay.apply(timeline).plus(timeline.length()))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        List<TimelineView> views = new ArrayList<>();
        for (Timeline timeline : ordered) {
            List<Row> rows = new ArrayList<>();
            for (Timeline.Step step : timeline.steps()) {
                List<Finding> findings = step.findings().stream()
                        .filter(finding -> finding.level() != Level.NOTE)
                        .toList();
                rows.add(row(timeline, rows.size(), delay.apply(timeline), length, findings));
            }
            views.add(new TimelineView(ordered.size() > 1 ? "Session " + (views.size() + 1) : "", rows));
        }
        return views;
    }

    /** Without a clock, the events are spread evenly, and numbered. */
    private static Row row(Timeline timeline, int index, Duration delay, Duration length, List<Finding> findings) {
        Timeline.Step step = timeline.steps().get(index);
        boolean timed = timeline.start() != null;
        Duration offset = delay.plus(step.offset());
        double share = timed
                ? inSeconds(offset) / Math.max(inSeconds(length), 1)
                : index / Math.max(timeline.steps().size() - 1.0, 1);
        return new Row(
                "",
                TextReport.printable(step.type()),
                timed ? "+" + seconds(offset) : String.valueOf(step.number()),
                String.format(Locale.ROOT, "%.1f", 100 * share),
                gravestLevel(findings).map(Level::label).orElse("plain"),
                TextReport.printable(step.values().stream().limit(VALUES_SHOWN).collect(Collectors.joining(" · "))),
                "",
                pretty(step.json()),
                findings.stream()
                        .map(finding -> new RowFinding(
                                finding.level().label(), TextReport.printable(finding.message()), finding.rule()))
                        .toList());
    }

    static Optional<Level> gravestLevel(List<Finding> findings) {
        return findings.stream().map(Finding::level).min(Comparator.naturalOrder());
    }

    private static String pretty(String json) {
        JsonNode event = EventJson.parseOrNull(json);
        String text = event == null ? "" : event.toPrettyString();
        return Excerpt.of(text, LONGEST_JSON)
                .lines()
                .map(line -> TextReport.printable(line.replaceFirst("^(\\s*\"(?:[^\"\\\\]|\\\\.)*+\") :", "$1:")))
                .collect(Collectors.joining("\n"));
    }

    static String seconds(Duration duration) {
        return String.format(Locale.ROOT, "%.1f s", inSeconds(duration));
    }

    private static double inSeconds(Duration duration) {
        return duration.getSeconds() + duration.getNano() / 1e9;
    }
}
