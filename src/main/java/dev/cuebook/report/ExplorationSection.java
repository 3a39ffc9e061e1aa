package dev.cuebook.report;

import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.scenario.exploration.Covered;
import dev.cuebook.scenario.exploration.Discovery;
import dev.cuebook.scenario.exploration.ExplorationResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What {@code cuebook explore} covered, and the scenarios that it hands back. */
public record ExplorationSection(ExplorationResult result) implements ReportSection {
    @Override
    public void addTo(ObjectNode report) {
        Covered covered = result.covered();
        report.putObject("player")
                .put("name", result.player().name())
                .put("version", result.player().version());
        report.put("seed", result.seed());
        ObjectNode coverage = report.putObject("coverage")
                .put("seconds", covered.elapsed().toSeconds())
                .put("unplayed", covered.unplayed())
                .put("states_and_actions", covered.statesAndActions())
                .put("pairs", covered.pairs())
                .put("triples", covered.triples());
        result.lacking().forEach(coverage.putArray("lacking")::add);
        ArrayNode found = report.putArray("found");
        for (Discovery discovery : result.discoveries()) {
            for (ScenarioResult scenario : discovery.scenarios()) {
                ObjectNode node = found.addObject()
                        .put("requirement", discovery.finding().rule())
                        .put("name", scenario.name())
                        .put("gherkin", scenario.gherkin());
                scenario.sent().bodies().forEach(node.putArray("events")::add);
            }
        }
        ArrayNode invented = report.putArray("invented");
        result.invented().forEach(steps -> invented.add(String.join("\n", steps)));
    }

    @Override
    public String render(Format format) {
        return switch (format) {
            case TEXT -> lines().stream().map(TextReport::printable).collect(Collectors.joining("\n  ", "", "\n\n"));
            case MARKDOWN -> markdown();
            case HTML ->
                HtmlReport.TEMPLATES.render(
                        "report-coverage",
                        Map.of("heading", lines().get(0), "lines", lines().subList(1, lines().size())));
            default -> "";
        };
    }

    /** The findings of a Markdown report have no details, so the blocks stand here. */
    private String markdown() {
        var out = new StringBuilder(
                lines().stream().map(GithubReport::escaped).collect(Collectors.joining("\n- ", "", "\n")));
        for (Discovery discovery : result.discoveries()) {
            for (ScenarioResult scenario : discovery.scenarios()) {
                out.append("\nUnder " + GithubReport.escaped(discovery.finding().rule()) + ":\n\n"
                        + Discovery.block(scenario) + "\n");
            }
        }
        return out.toString();
    }

    /** A heading, then what was covered. */
    private List<String> lines() {
        Covered covered = result.covered();
        List<String> lines = new ArrayList<>();
        lines.add("Explored %s %s with the seed %d: %s in %d min %d s"
                .formatted(
                        result.player().name(),
                        result.player().version(),
                        result.seed(),
                        Report.amount(covered.played(), "scenarios"),
                        covered.elapsed().toMinutes(),
                        covered.elapsed().toSecondsPart()));
        lines.add("Covered: %s of state and action; %s and %s of actions within a session"
                .formatted(
                        Report.amount(covered.statesAndActions(), "combinations"),
                        Report.amount(covered.pairs(), "pairs"),
                        Report.amount(covered.triples(), "triples")));
        if (covered.unplayed() > 0) {
            lines.add("Not judged: " + covered.unplayed() + " more, which did not go as written");
        }
        if (!result.lacking().isEmpty()) {
            lines.add("Not tried, since the driver lacks them: " + String.join(", ", result.lacking()));
        }
        return lines;
    }
}
