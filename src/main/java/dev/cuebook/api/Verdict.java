package dev.cuebook.api;

import dev.cuebook.report.Format;
import dev.cuebook.report.Report;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a check of events found. */
public final class Verdict {
    /**
     * One breach of a requirement, or a note.
     *
     * @param rule the requirement's id
     * @param level {@code error}, {@code warning} or {@code note}
     * @param pointer the JSON Pointer of the value that is wrong
     */
    public record Finding(
            String rule,
            String level,
            String message,
            String file,
            int line,
            @Nullable String session,
            @Nullable String pointer) {}

    private final Report report;

    Verdict(Report report) {
        this.report = report;
    }

    /** Whether there is no error. */
    public boolean passed() {
        return !report.fails(false);
    }

    public List<Finding> findings() {
        return report.findings().stream()
                .map(each -> new Finding(
                        each.rule(),
                        each.level().label(),
                        each.message(),
                        each.location().file(),
                        each.location().line(),
                        each.session(),
                        each.pointer()))
                .toList();
    }

    /** Where a finding's requirement can be read; empty unless the specification came from a site. */
    public Optional<URI> linkTo(Finding finding) {
        return report.addressOf(finding.rule()).map(URI::create);
    }

    /** Throws an {@link AssertionError} with the whole report if there is an error. */
    public void assertPassed() {
        require(false);
    }

    /** The same for a warning too. */
    public void assertPassedStrictly() {
        require(true);
    }

    private void require(boolean strict) {
        if (report.fails(strict)) {
            throw new AssertionError("the events break the specification\n\n" + this);
        }
    }

    /** The report as {@code cuebook check} prints it. */
    @Override
    public String toString() {
        return Format.TEXT.render(report, false);
    }
}
