package dev.cuebook.report;

import dev.cuebook.conformance.Timeline;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Sessions with their events and findings, for the HTML report.
 *
 * @param sessions how many there are, shown or not
 */
public record TimelinesSection(List<Timeline> timelines, long sessions) implements ReportSection {
    private static final int MOST_OPEN = 10;

    record Card(
            String anchor,
            String id,
            String heading,
            String facts,
            String style,
            String verdict,
            boolean open,
            List<TimelineView.Row> rows) {}

    @Override
    public String render(Format format) {
        if (format != Format.HTML || timelines.isEmpty()) {
            return "";
        }
        List<Card> cards = IntStream.range(0, timelines.size())
                .mapToObj(i -> card(timelines.get(i), i))
                .toList();
        return HtmlReport.TEMPLATES.render(
                "report-timelines",
                Map.of("part", sessions > cards.size() ? cards.size() + " of " + sessions : "", "cards", cards));
    }

    /** A session's id can be any text, so only an id of plain characters is used in the anchor as it is. */
    static String anchor(String session) {
        return "session-"
                + (session.matches("[\\w-]+")
                        ? session
                        : HexFormat.of().formatHex(session.getBytes(StandardCharsets.UTF_8)));
    }

    private static Card card(Timeline timeline, int place) {
        List<Finding> findings = timeline.steps().stream()
                .flatMap(step -> step.findings().stream())
                .toList();
        Optional<Level> gravest = TimelineView.gravestLevel(findings).filter(level -> level != Level.NOTE);
        String verdict = gravest.map(level -> Report.amount(
                        findings.stream()
                                .filter(finding -> finding.level() == level)
                                .count(),
                        level.label() + "s"))
                .orElse("no errors");
        String anchor = anchor(timeline.session());
        return new Card(
                anchor,
                TextReport.printable(timeline.session()),
                TextReport.printable(String.join(" · ", timeline.heading())),
                facts(timeline),
                gravest.map(Level::label).orElse("passed"),
                verdict,
                place == 0 || (place < MOST_OPEN && gravest.isPresent()),
                TimelineView.ofCapture(timeline, anchor).rows());
    }

    private static String facts(Timeline timeline) {
        int shown = timeline.steps().size();
        List<String> facts = new ArrayList<>(List.of(Report.amount(timeline.events(), "events")
                + (timeline.events() > shown ? " (" + shown + " shown)" : "")));
        Instant start = timeline.start();
        if (start != null) {
            facts.add(
                    0,
                    DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
                            .format(start.atOffset(ZoneOffset.UTC)));
            facts.add(TimelineView.seconds(timeline.length()));
        }
        facts.add(timeline.ended() ? "ended" : "open");
        return String.join(" · ", facts);
    }
}
