package dev.cuebook.site.view;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.report.SavedResult;
import dev.cuebook.scenario.RequirementVerdict;
import dev.cuebook.scenario.Status;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.ArrayList;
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
    private static final int FAILURES_SHOWN = 5;

    private final Spec spec;
    private final SuiteResult run;
    private final Theme theme;
    private final Map<String, Requirement> byId = new HashMap<>();
    private final Set<Location> shownInCards = new HashSet<>();
    private final List<Finding> findings = new ArrayList<>();
    private final List<SavedResult> results;

    /** A piece of a requirement's sentence. */
    record Span(String text, boolean code) {}

    /** A class name, and the words for it. */
    record Badge(String style, String label) {}

    record Count(long number, String label, String style) {}

    record Row(View view, List<PlayerColumn.Entry> cells) {}

    record View(
            Requirement requirement,
            String href,
            List<Span> sentence,
            String level,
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
        this.results = SavedResult.readAll(spec, findings::add);
        for (Requirement requirement : spec.requirements()) {
            byId.put(requirement.id(), requirement);
            requirement.checkBlocks().forEach(fence -> shownInCards.add(fence.location()));
            requirement.scenarios().forEach(fence -> shownInCards.add(fence.location()));
        }
    }

    /** Wraps a text block that ends in an id. One that is no requirement gets its anchor and nothing else. */
    public String card(String id, String html, String root) {
        return Optional.ofNullable(byId.get(id))
                .map(requirement -> theme.render("requirement", Map.of("view", view(requirement, root), "html", html)))
                .orElseGet(() -> theme.render("passage", Map.of("id", id, "html", html)));
    }

    /** Whether the block that opens here is shown by its requirement's card. */
    public boolean showsInCard(Location fence) {
        return shownInCards.contains(fence);
    }

    /** The body of the page that lists every requirement. */
    public String conformance(String root, UnaryOperator<String> titleOfPage) {
        List<View> views =
                spec.requirements().stream().map(each -> view(each, root)).toList();
        List<PlayerColumn> players = IntStream.range(0, results.size())
                .mapToObj(i -> PlayerColumn.of(results.get(i), i + 1, views))
                .toList();
        var pages = IntStream.range(0, views.size())
                .mapToObj(i -> new Row(
                        views.get(i),
                        players.stream().map(player -> player.entries().get(i)).toList()))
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
                        "pages",
                        pages,
                        "players",
                        players,
                        "compared",
                        !players.isEmpty()));
    }

    /** What is wrong with the saved results. */
    public List<Finding> findings() {
        return List.copyOf(findings);
    }

    private List<Count> counts(List<View> views) {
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
        counts.add(new Count(run.scenarios().size(), "Scenarios run", "total"));
        return counts;
    }

    private View view(Requirement requirement, String root) {
        RequirementVerdict verdict =
                run.verdicts().getOrDefault(requirement.id(), new RequirementVerdict(Status.NOT_RUN, false, ""));
        return new View(
                requirement,
                root + SitePaths.ofPage(requirement.page()) + "#" + requirement.id(),
                sentence(requirement.text()),
                requirement.level().label(),
                badge(verdict.status()),
                verdict.status() == Status.PASSED && !verdict.proven() && requirement.level() != Level.NOTE,
                verdict.proof(),
                verdict.status() == Status.FAILED ? failures(requirement.id()) : List.of(),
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
    private static String evidence(Requirement requirement) {
        long scenarios = requirement.scenarios().stream()
                .flatMap(fence -> fence.text().lines())
                .filter(line -> line.strip().matches("(Scenario( Outline| Template)?|Example):.*"))
                .count();
        List<String> parts = new ArrayList<>();
        if (!requirement.checkBlocks().isEmpty()) {
            parts.add(counted(Math.max(requirement.checks().size(), 1), "check"));
        }
        if (!requirement.scenarios().isEmpty()) {
            parts.add(counted(scenarios, "scenario"));
        }
        return String.join(", ", parts);
    }

    private static String counted(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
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
