package dev.cuebook.api;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.Checker;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.project.Progress;
import dev.cuebook.published.PublishedSpec;
import dev.cuebook.report.Report;
import dev.cuebook.scenario.KnownFailures;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks events by a specification. An instance is immutable, and can be shared among tests.
 *
 * <pre>{@code
 * Cuebook cuebook = Cuebook.monitoring();
 * Verdict verdict = cuebook.check(eventsAsJson);
 * verdict.assertPassed();
 * }</pre>
 *
 * <p>Where nothing can be judged (no events, an unreadable file or site, a specification with mistakes), its methods throw an
 * {@link IllegalArgumentException} that says why.
 */
public final class Cuebook {
    private final Spec spec;
    private final CaptureMode mode;
    private final Set<String> knownFailures;
    private final Checker checker;

    private Cuebook(Spec spec) {
        this(spec, CaptureMode.MAY_END_EARLY, Set.of());
    }

    private Cuebook(Spec spec, CaptureMode mode, Set<String> knownFailures) {
        this.spec = spec;
        this.mode = mode;
        this.knownFailures = knownFailures;
        this.checker = spec.checker().withKnownFailures(knownFailures);
    }

    /** Judges by the player monitoring specification in the jar. */
    public static Cuebook monitoring() {
        return new Cuebook(attempt(Spec::bundled));
    }

    /** Judges by the specification of a Cuebook project. */
    public static Cuebook project(Path folder) {
        return new Cuebook(attempt(() -> Spec.load(folder)));
    }

    /** Judges by the specification that a site carries, which is downloaded once, now. The address of any page will do. */
    public static Cuebook published(URI site) {
        return new Cuebook(attempt(() -> PublishedSpec.load(site.toString())));
    }

    /** For a window out of live traffic: missing beginnings and ends are excused. */
    public Cuebook partial() {
        return new Cuebook(spec, CaptureMode.PARTIAL, knownFailures);
    }

    /** For a test that has released its player: every session must have ended. */
    public Cuebook complete() {
        return new Cuebook(spec, CaptureMode.COMPLETE, knownFailures);
    }

    /** Only notes the failures of these requirements too, so that they fail no assertion, strict or not. */
    public Cuebook knownFailures(String... ids) {
        return withKnownFailures(Stream.of(ids).map(this::requirementId));
    }

    /** The same for a file as {@code --known-failures} takes it. A line that names a scenario excuses nothing here. */
    public Cuebook knownFailures(Path file) {
        return withKnownFailures(attempt(() -> KnownFailures.idsForAnyEvents(file, spec)).stream());
    }

    private Cuebook withKnownFailures(Stream<String> ids) {
        Set<String> all = Stream.concat(knownFailures.stream(), ids).collect(Collectors.toUnmodifiableSet());
        return attempt(() -> new Cuebook(spec, mode, all));
    }

    private String requirementId(String name) {
        List<String> ids = spec.requirements().stream().map(Requirement::id).toList();
        return spec.find(name)
                .map(Requirement::id)
                .orElseThrow(() -> new IllegalArgumentException(
                        spec.name() + " has no requirement " + name + Suggestions.hint(name, ids)));
    }

    /** Judges one JSON text for each event, or for each batch of events. A finding's line is its text's place in the list, from 1. */
    public Verdict check(List<String> events) {
        CheckResult result = attempt(() -> checker.check("events", List.copyOf(events), mode));
        if (result.events() == 0) {
            throw new IllegalArgumentException("there is no event to judge; each must be the text of one JSON object");
        }
        return verdictOn(result);
    }

    /** Judges files and folders as one capture, in any form that {@code cuebook check} reads. */
    public Verdict check(Path... captures) {
        List<String> names = Stream.of(captures).map(Path::toString).toList();
        return verdictOn(attempt(() -> checker.check(names, InputStream.nullInputStream(), mode, Progress.NONE)));
    }

    private Verdict verdictOn(CheckResult result) {
        return new Verdict(Report.of(result, spec).withKnownFailures(knownFailures));
    }

    /** Libraries look for their files with the thread's class loader, which in a caller's thread may not see this jar. */
    private static <T> T attempt(Supplier<T> job) {
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        thread.setContextClassLoader(Cuebook.class.getClassLoader());
        try {
            return job.get();
        } catch (CannotRunException | InvalidInputException failure) {
            throw new IllegalArgumentException(failure.getMessage(), failure);
        } finally {
            thread.setContextClassLoader(callers);
        }
    }
}
