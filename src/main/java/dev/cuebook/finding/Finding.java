package dev.cuebook.finding;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong or worth knowing in the input.
 *
 * @param rule a requirement's id, or the id of a {@link BuiltInRule}
 * @param pointer the JSON Pointer of the value that is wrong, within its event
 * @param evidence the events that show it
 * @param context further lines, such as the sentence that is broken
 */
public record Finding(
        String rule,
        Level level,
        Message wording,
        Location location,
        @Nullable String session,
        @Nullable String pointer,
        List<Evidence> evidence,
        List<String> context) {

    /** One event, such as {@code shipped  +39.1 s}, and where it stands in its capture. */
    public record Evidence(Location location, String summary) {}

    /** The order of every report, which does not depend on the order of discovery. */
    public static final Comparator<Finding> ORDER = Comparator.comparing(Finding::location)
            .thenComparing(Finding::level)
            .thenComparing(Finding::rule)
            .thenComparing(Finding::message);

    public Finding {
        evidence = List.copyOf(evidence);
        context = List.copyOf(context);
    }

    public Finding(String rule, Level level, String message, Location location) {
        this(rule, level, Message.of(message), location, null, null, List.of(), List.of());
    }

    public String message() {
        return wording.toString();
    }

    /** Of a check's finding: whether an event is missing, extra or mistimed, and not just a value in it wrong. */
    public boolean isAboutWhichEvents() {
        return pointer == null;
    }

    /** The lines under the message: the evidence, then the context. */
    public List<String> details() {
        boolean oneFile =
                evidence.stream().allMatch(event -> event.location().file().equals(location.file()));
        Stream<String> events = evidence.stream()
                .map(event ->
                        (oneFile ? "line " + event.location().line() : event.location()) + "  " + event.summary());
        return Stream.concat(events, context.stream()).toList();
    }

    public Finding withLevel(Level other) {
        return new Finding(rule, other, wording, location, session, pointer, evidence, context);
    }

    /** The note that stands for a failure which a team has accepted for now. */
    public Finding asKnownFailure() {
        return withLevel(Level.NOTE).withDetails(List.of("a known failure"));
    }

    public Finding withWording(Message other) {
        return new Finding(rule, level, other, location, session, pointer, evidence, context);
    }

    public Finding at(Location other) {
        return new Finding(rule, level, wording, other, session, pointer, evidence, context);
    }

    public Finding inSession(@Nullable String other) {
        return new Finding(rule, level, wording, location, other, pointer, evidence, context);
    }

    public Finding withDetails(List<String> more) {
        List<String> all = Stream.concat(context.stream(), more.stream()).toList();
        return new Finding(rule, level, wording, location, session, pointer, evidence, all);
    }

    /** For events that are in no capture, and so have no lines: the evidence gives way to these words. */
    public Finding withEvidenceAs(List<String> words) {
        return new Finding(rule, level, wording, location, session, pointer, List.of(), words).withDetails(context);
    }
}
