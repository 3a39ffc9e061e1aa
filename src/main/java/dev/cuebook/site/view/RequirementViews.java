package dev.cuebook.site.view;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.report.Report;
import dev.cuebook.report.SavedResult;
import dev.cuebook.scenario.RequirementVerdict;
import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.scenario.Status;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.spec.Example;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows each requirement beside its verdict: as a card on its own page, and as a row of the conformance page. */
public final class RequirementViews {
    public static final String CONFORMANCE = "conformance.html";

    private static final int FAILURES_SHOWN = 5;

    private final Spec spec;
    private final SuiteResult run;
    private final Theme theme;
    private final Map<String, Requirement> byId = new HashMap<>();
    private final Set<Location> shownInCards = new HashSet<>();
    private final List<Finding> findings = new ArrayList<>();
    private final Map<Location, Example> examples = new HashMap<>();
    private final List<PlayerColumn> players;
    private final TraceViews traces;

    /** What this build's own verdicts are about. */
    private final String reference;

    /** A piece of a requirement's sentence. */
    record Span(String text, boolean code) {}

    /** A class name, and the words for it. */
    record Badge(String style, String label) {}

    record Count(long number, String label, String style) {}

    record Row(RequirementView view, List<PlayerColumn.Entry> cells) {
        public boolean fails() {
            return view.status().isBroken()
                    || cells.stream().anyMatch(entry -> entry.cell().status().isBroken());
        }
    }

    /** One saved result's verdict on a card, with the address of its evidence, or else of its row. */
    record PlayerVerdict(String name, Badge verdict, String reason, String href) {}

    record RequirementView(
            Requirement requirement,
            String href,
            List<Span> sentence,
            String level,
            Status status,
            Badge verdict,
            boolean unproven,
            String proof,
            List<Finding> failures,
            String evidence) {}

    /** @param run {@link SuiteResult#NONE} while the scenarios have yet to run */
    public RequirementViews(Spec spec, SuiteResult run, Theme theme) {
        this.spec = spec;
        this.run = run;
        this.theme = theme;
        this.traces = new TraceViews(spec, theme);
        this.reference = run.scenarios().stream()
                        .anyMatch(scenario -> !scenario.sent().bodies().isEmpty())
                ? "Reference player"
                : "This build";
        List<SavedResult> results = SavedResult.readAll(spec, findings::add);
        this.players = IntStream.range(0, results.size())
                .mapToObj(i -> PlayerColumn.of(results.get(i), i + 1, spec.requirements(), traces))
                .toList();
        spec.examples().forEach(example -> examples.put(example.location(), example));
        for (Requirement requirement : spec.requirements()) {
            byId.put(requirement.id(), requirement);
            requirement.checkBlocks().forEach(fence -> shownInCards.add(fence.location()));
            requirement.faultBlocks().forEach(fence -> shownInCards.add(fence.location()));
            requirement.scenarios().forEach(fence -> shownInCards.add(fence.location()));
        }
    }

    /** Wraps a text block that ends in an id. One that is no requirement gets its anchor and nothing else. */
    public String card(String id, String html, String root) {
        return Optional.ofNullable(byId.get(id))
                .map(requirement -> card(requirement, html, root))
                .orElseGet(() -> theme.render("passage", Map.of("id", id, "html", html)));
    }

    private String card(Requirement requirement, String html, String root) {
        List<TraceViews.ScenarioView> scenarios =
                scenariosUnder(requirement).map(traces::scenario).toList();
        List<PlayerVerdict> verdicts = players.stream()
                .map(player -> player.verdictOnCard(requirement.id(), root + CONFORMANCE))
                .toList();
        return theme.render(
                "requirement",
                Map.of(
                        "view",
                        view(requirement, root),
                        "html",
                        html,
                        "reference",
                        reference,
                        "players",
                        verdicts,
                        "scenarios",
                        scenarios,
                        "hasScenarios",
                        !scenarios.isEmpty(),
                        "diagrams",
                        TransitionDiagram.of(requirement)));
    }

    /** Those of its {@code gherkin} blocks; an outline gives one for each row. */
    private Stream<ScenarioResult> scenariosUnder(Requirement requirement) {
        return run.scenarios().stream()
                .filter(scenario -> scenario.handWritten() && requirement.id().equals(scenario.requirement()));
    }

    public boolean hasDiagrams() {
        return spec.requirements().stream()
                .flatMap(requirement -> requirement.checks().stream())
                .anyMatch(check -> check.transitions().isPresent());
    }

    /** What stands in the place of the executable block that opens here: nothing if a card shows it, else its code or a timeline. */
    public String block(Location fence, String code) {
        Example example = examples.get(fence);
        return shownInCards.contains(fence) ? "" : example == null ? code : traces.example(example, code);
    }

    /**
     * The body of the page that lists every requirement.
     *
     * @param pageOrder orders the pages, by their paths in the content
     */
    public String conformance(String root, UnaryOperator<String> titleOfPage, Comparator<String> pageOrder) {
        List<Row> rows = spec.requirements().stream()
                .sorted(Comparator.comparing(Requirement::page, pageOrder))
                .map(each -> new Row(
                        view(each, root),
                        players.stream().map(player -> player.entry(each.id())).toList()))
                .toList();
        List<RequirementView> views = rows.stream().map(Row::view).toList();
        var pages = rows.stream()
                .collect(groupingBy(row -> row.view().requirement().page(), LinkedHashMap::new, toList()))
                .entrySet()
                .stream()
                .map(page -> Map.of("page", titleOfPage.apply(page.getKey()), "rows", page.getValue()))
                .toList();
        return theme.render(
                "conformance",
                Map.of(
                        "name",
                        spec.name(),
                        "counts",
                        counts(views),
                        "coverage",
                        spec.coverage(),
                        "pages",
                        pages,
                        "players",
                        players,
                        "compared",
                        !players.isEmpty(),
                        "reference",
                        reference,
                        "failing",
                        rows.stream().filter(Row::fails).count(),
                        "anyFails",
                        rows.stream().anyMatch(Row::fails)));
    }

    /** What is wrong with the saved results. */
    public List<Finding> findings() {
        return List.copyOf(findings);
    }

    private List<Count> counts(List<RequirementView> views) {
        List<Count> counts = new ArrayList<>(List.of(new Count(views.size(), "Requirements", "total")));
        for (Status status : Status.values()) {
            Badge badge = badge(status);
            long number =
                    views.stream().filter(view -> view.verdict().equals(badge)).count();
            if (number > 0) {
                counts.add(new Count(number, badge.label(), badge.style()));
            }
        }
        counts.add(new Count(
                run.verdicts().values().stream()
                        .filter(RequirementVerdict::proven)
                        .count(),
                "Proven able to fail",
                "total"));
        counts.add(new Count(
                run.scenarios().stream()
                        .filter(scenario -> scenario.status() != Status.NOT_RUN)
                        .count(),
                "Scenarios run",
                "total"));
        return counts;
    }

    private RequirementView view(Requirement requirement, String root) {
        RequirementVerdict verdict =
                run.verdicts().getOrDefault(requirement.id(), new RequirementVerdict(Status.NOT_RUN, false, ""));
        return new RequirementView(
                requirement,
                root + SitePaths.ofPage(requirement.page()) + "#" + requirement.id(),
                sentence(requirement.text()),
                requirement.level().label(),
                verdict.status(),
                badge(verdict.status()),
                verdict.status() == Status.PASSED && !verdict.proven() && requirement.level() != Level.NOTE,
                verdict.proof(),
                verdict.status().isBroken() ? failures(requirement.id()) : List.of(),
                evidence(requirement));
    }

    private List<Finding> failures(String id) {
        Stream<Finding> inScenarios = run.scenarios().stream()
                .filter(scenario -> id.equals(scenario.requirement()))
                .flatMap(scenario -> scenario.findings().stream());
        Stream<Finding> elsewhere =
                run.findings().stream().filter(finding -> finding.rule().equals(id));
        Set<String> seen = new HashSet<>();
        return Stream.concat(elsewhere, inScenarios)
                .filter(finding -> seen.add(finding.message()))
                .limit(FAILURES_SHOWN)
                .toList();
    }

    /** Such as "1 check, 2 scenarios"; empty when there is nothing to unfold. */
    private String evidence(Requirement requirement) {
        List<String> parts = new ArrayList<>();
        if (!requirement.checkBlocks().isEmpty()) {
            parts.add(Report.amount(Math.max(requirement.checks().size(), 1), "checks"));
        }
        if (!requirement.scenarios().isEmpty()) {
            // None is known before the run, or if the block has a mistake.
            long count = scenariosUnder(requirement).count();
            parts.add(count == 0 ? "scenarios" : Report.amount(count, "scenarios"));
        }
        if (!requirement.faultBlocks().isEmpty()) {
            parts.add("1 fault");
        }
        return String.join(", ", parts);
    }

    static Badge badge(Status status) {
        return new Badge(
                status.id(),
                status.label().substring(0, 1).toUpperCase(Locale.ROOT)
                        + status.label().substring(1));
    }

    private static List<Span> sentence(String text) {
        List<Span> spans = new ArrayList<>();
        for (String piece : text.split("`", -1)) {
            spans.add(new Span(piece, spans.size() % 2 == 1));
        }
        return spans;
    }
}
