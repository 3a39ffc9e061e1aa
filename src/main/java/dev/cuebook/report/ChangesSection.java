package dev.cuebook.report;

import dev.cuebook.diff.Changes;
import dev.cuebook.diff.change.Change;
import dev.cuebook.finding.Location;
import dev.cuebook.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The changes to a specification, in every format of report.
 *
 * @param named how the report's reader names a file of the project
 */
public record ChangesSection(Changes changes, UnaryOperator<Location> named) implements ReportSection {
    /** Leaves room for the line that counts the changes that are left out. */
    private static final int LONGEST_COMMENT = GithubReport.LONGEST_SECTIONS - 100;

    public Report report() {
        Map<String, Long> counts = Map.of("changes", (long) changes.all().size());
        Report report = new Report(counts, changes.findings()).with(this);
        Spec spec = changes.spec();
        return spec == null ? report : report.with(new SpecSection(spec));
    }

    /** Such as "3 changes since main (1a2b3c4); the protocol is still version 1." */
    public static String headline(Changes changes) {
        int count = changes.all().size();
        String commit = changes.commit().substring(0, 7);
        String since = changes.commit().startsWith(changes.since()) ? commit : changes.since() + " (" + commit + ")";
        String version = changes.versionAfter();
        String then = changes.versionBefore();
        String versions = "";
        if (!version.isEmpty() && !then.isEmpty() && !version.equals(then)) {
            versions = "; the protocol goes from version " + then + " to " + version;
        } else if (count > 0 && !version.isEmpty()) {
            versions = "; the protocol is " + (then.isEmpty() ? "" : "still ") + "at version " + version;
        }
        return count == 0 && !changes.remark().isEmpty()
                ? changes.remark()
                : ((count == 0 ? "No changes" : Report.amount(count, "changes")) + " to the specification since "
                                + since + versions + ". " + changes.remark())
                        .strip();
    }

    /** The list {@code changes} replaces the count {@code changes} that the report has already put in. */
    @Override
    public void addTo(ObjectNode report) {
        report.put("since", changes.since()).put("commit", changes.commit());
        report.put(
                "breaking",
                changes.all().stream()
                        .filter(change -> change.impact().breaking())
                        .count());
        report.putObject("version")
                .put("before", orNull(changes.versionBefore()))
                .put("after", orNull(changes.versionAfter()));
        ArrayNode list = report.putArray("changes");
        for (Change change : changes.all()) {
            ObjectNode node = list.addObject().put("kind", change.kind().id()).put("subject", change.subject());
            if (!change.events().isEmpty()) {
                change.events().forEach(node.putArray("events")::add);
            }
            node.put("message", change.message().replace("`", ""))
                    .put("impact", change.impact().label());
            ArrayNode breaks = node.putArray("breaks");
            if (change.impact().players()) {
                breaks.add("players");
            }
            if (change.impact().consumers()) {
                breaks.add("consumers");
            }
            Location at = named.apply(change.location());
            node.put("file", at.file()).put("line", at.line());
            Optional.ofNullable(orNull(change.before())).ifPresent(text -> node.put("before", text));
            Optional.ofNullable(orNull(change.after())).ifPresent(text -> node.put("after", text));
        }
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }

    @Override
    public String render(Format format) {
        List<ChangeView.Group> groups = ChangeView.grouped(changes.all(), change -> "");
        return switch (format) {
            case TEXT -> text(groups);
            case MARKDOWN -> markdown(groups);
            case HTML ->
                HtmlReport.TEMPLATES.render("changes-report", Map.of("headline", headline(changes), "groups", groups));
            default -> "";
        };
    }

    private String text(List<ChangeView.Group> groups) {
        List<String> lines = new ArrayList<>(List.of(headline(changes)));
        for (ChangeView.Group group : groups) {
            lines.addAll(List.of("", group.heading()));
            for (ChangeView view : group.changes()) {
                Change change = view.change();
                lines.add("  " + change.sentence() + "  (" + named.apply(change.location()) + ")");
                if (!change.before().isEmpty()) {
                    lines.add("    - " + change.before());
                }
                if (!change.after().isEmpty()) {
                    lines.add("    + " + change.after());
                }
            }
        }
        return lines.stream().map(TextReport::printable).collect(Collectors.joining("\n", "", "\n\n"));
    }

    private String markdown(List<ChangeView.Group> groups) {
        var out = new StringBuilder(GithubReport.escaped(headline(changes)) + "\n");
        int left = changes.all().size();
        for (ChangeView.Group group : groups) {
            String heading = "\n**" + group.heading() + "**\n\n";
            for (ChangeView view : group.changes()) {
                String item = heading + "- " + code(view.change().subject())
                        + GithubReport.escaped(view.change().scope()) + ": " + spans(view.message()) + "\n"
                        + (view.quotes() ? "  > “" + spans(view.sentence()) + "”" + "\n" : "");
                if (out.length() + item.length() > LONGEST_COMMENT) {
                    return out.append("\nAnd " + left + " more, which `cuebook diff` lists.\n")
                            .toString();
                }
                out.append(item);
                heading = "";
                left--;
            }
        }
        return out.toString();
    }

    private static String spans(List<ChangeView.Span> spans) {
        var out = new StringBuilder();
        for (ChangeView.Span span : spans) {
            String text = span.code() ? code(span.text()) : GithubReport.escaped(span.text());
            String tag = span.removed() ? "del" : "ins";
            out.append(span.removed() || span.added() ? "<" + tag + ">" + text + "</" + tag + ">" : text);
        }
        return out.toString();
    }

    /** Puts text into a Markdown code span, where nothing is markup. The text must not be able to close the span. */
    static String code(String text) {
        return "`" + TextReport.printable(text).replace('`', '\'') + "`";
    }
}
