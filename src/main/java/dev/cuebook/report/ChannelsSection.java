package dev.cuebook.report;

import dev.cuebook.capture.channel.ChannelSummary;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.node.ObjectNode;

/** Where in its files a capture's events were found, and how much was passed over there. */
record ChannelsSection(List<ChannelSummary> channels) implements ReportSection {
    private static final int PLACES_SHOWN = 5;

    @Override
    public void addTo(ObjectNode report) {
        for (ChannelSummary channel : channels) {
            ObjectNode node = report.withArrayProperty("channels")
                    .addObject()
                    .put("file", channel.file())
                    .put("place", channel.place())
                    .put("kind", channel.isLog() ? "log" : channel.records() == 0 ? "wrappers" : "stream")
                    .put("records", channel.records())
                    .put("passedOver", channel.passedOver());
            if (channel.passedOver() > 0) {
                node.put("firstPassedOver", channel.firstPassedOver());
            }
        }
    }

    @Override
    public String render(Format format) {
        if (channels.isEmpty()) {
            return "";
        }
        return switch (format) {
            case HTML ->
                HtmlReport.TEMPLATES.render("report-coverage", Map.of("heading", "What was read", "lines", lines()));
            case MARKDOWN ->
                lines().stream()
                        .map(line -> "- " + GithubReport.escaped(line) + "\n")
                        .collect(Collectors.joining());
            default -> String.join("\n", lines()) + (format == Format.TEXT ? "\n\n" : "\n");
        };
    }

    /** A line for each place, which the files of a folder share, and one for all that was passed over. */
    private List<String> lines() {
        Map<String, List<ChannelSummary>> byPlace = channels.stream()
                .filter(channel -> channel.records() > 0)
                .collect(Collectors.groupingBy(
                        channel -> channel.place() + (channel.isLog() ? " (a log)" : " (a stream)"),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<String> lines = new ArrayList<>();
        byPlace.forEach((place, alike) -> lines.add("Read "
                + Report.amount(
                        alike.stream().mapToLong(ChannelSummary::records).sum(), "records")
                + " from " + place + " in " + filesOf(alike)));
        if (lines.size() > PLACES_SHOWN) {
            lines.subList(PLACES_SHOWN, lines.size()).clear();
            lines.add("Read " + Report.amount(byPlace.size() - PLACES_SHOWN, "more places")
                    + "; --format json lists them");
        }
        long passedOver =
                channels.stream().mapToLong(ChannelSummary::passedOver).sum();
        lines.add(channels.stream()
                .filter(channel -> channel.passedOver() > 0)
                .map(channel -> new Location(channel.file(), channel.firstPassedOver()))
                .min(Comparator.naturalOrder())
                .map(first -> "Passed over " + Report.amount(passedOver, "other records") + ", the first at " + first)
                .orElse("Passed over none"));
        return lines.stream().map(TextReport::printable).toList();
    }

    private static String filesOf(List<ChannelSummary> alike) {
        long files = alike.stream().map(ChannelSummary::file).distinct().count();
        return files > 1
                ? files + " files"
                : alike.get(0).file().equals("-")
                        ? "standard input"
                        : alike.get(0).file();
    }
}
