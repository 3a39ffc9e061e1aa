package dev.cuebook.report;

import dev.cuebook.finding.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A part of a report besides its findings, such as the verdicts or the timelines. */
public interface ReportSection {
    /**
     * A test case of the JUnit report. It fails if one of its findings does.
     *
     * @param skipped why it did not run
     */
    record TestCase(
            String group,
            String name,
            List<Finding> findings,
            @Nullable String skipped) {}

    /** Adds its own fields to the JSON report. */
    default void addTo(ObjectNode report) {}

    /** What it shows in a report of any format but JSON; already escaped for Markdown and HTML. */
    default String render(Format format) {
        return "";
    }

    /** The JUnit report has these, and one more case for each rule that has findings but none among them. */
    default List<TestCase> cases() {
        return List.of();
    }
}
