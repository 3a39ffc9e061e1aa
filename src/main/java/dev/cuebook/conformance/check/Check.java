package dev.cuebook.conformance.check;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Message;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One check of a requirement, as read from a {@code yaml check} block.
 *
 * @param subject picks the events that it is about
 * @param selectors the subject and every other selector that it uses
 * @param keptFields the fields whose values it needs of each event
 * @param namedFields the fields that it constrains; not those by which it only picks or groups events
 * @param ofEachSubject what is put to each subject as it is read: an {@link EventCheck} itself, or a part of a session check
 * @param window where in a session an {@link EventCheck} applies, if not everywhere
 * @param spansSessions whether it is put to the events of all sessions at once
 * @param measuresTime whether it goes by the times of its events, and not only by their order
 * @param message the author's own wording of its failures
 * @param hint what the author knows about their usual cause
 * @param warnings what is doubtful in how it is written
 */
public record Check(
        CheckLogic logic,
        Selector subject,
        List<Selector> selectors,
        List<FieldPath> keptFields,
        List<DefinedField> namedFields,
        List<CheckExpression> expressions,
        Optional<EventCheck> ofEachSubject,
        Optional<SessionWindow> window,
        boolean spansSessions,
        boolean measuresTime,
        Optional<Message> message,
        Optional<String> hint,
        List<Finding> warnings) {

    /**
     * Sets a check up, or throws an {@link InvalidInputException} at the line that is wrong.
     *
     * @param ofRequirement all the checks of its requirement
     */
    public static Check read(WrittenCheck written, List<WrittenCheck> ofRequirement, Protocol protocol) {
        CheckKind kind = written.kind();
        // A kind that does not exist has no options, and says so itself.
        var options = new CheckOptions(
                kind.options().isEmpty()
                        ? written.options()
                        : written.options().allow(kind.options().keySet()),
                ofRequirement,
                protocol);
        CheckLogic logic = kind.setUp().apply(options);
        Selector subject = options.subject();
        Optional<SessionWindow> window = logic instanceof EventCheck ? SessionWindow.read(options) : Optional.empty();
        if ((logic instanceof SessionCheck || window.isPresent())
                && subject.types().stream().noneMatch(EventType::inSession)) {
            throw options.invalid(
                    subject.label() + " is judged alone (session: false), so this check could never fail");
        }
        List<DefinedField> namedFields = options.fieldsNamed();
        logic = CheckScope.applyTo(logic, kind.name(), options);
        return new Check(
                logic,
                subject,
                options.selectorsRead(),
                options.fieldsKept(),
                namedFields,
                options.expressionsRead(),
                logic instanceof EventCheck alone ? Optional.of(alone) : options.checkOfEachSubject(),
                window,
                CheckScope.spansSessions(options),
                options.measuresTime(),
                options.get("message").map(Check::message),
                options.get("hint").map(hint -> hint.text().strip()),
                CheckScope.ungroupedEvents(options));
    }

    /** What follows a semicolon is the advice. */
    private static Message message(Yaml written) {
        String[] parts = written.text().split("; ", 2);
        return new Message(parts[0], parts.length > 1 ? parts[1] : "");
    }

    /** Whether all that {@link #ofEachSubject} finds is reported, wherever the event stands. */
    public boolean needsNoSession() {
        return logic instanceof EventCheck && window.isEmpty();
    }

    /** Which type may follow which, if the check says so. */
    public Optional<Map<String, List<String>>> transitions() {
        return logic instanceof SessionCheck check ? check.transitions() : Optional.empty();
    }

    /** The line that a finding says for one of its failures. */
    public Message wording(CheckFailure failure) {
        boolean authors = failure.takesAuthorsWording();
        Message said = authors ? message.orElse(failure.message()) : failure.message();
        String advice = Stream.concat(Stream.of(said.advice()), authors ? hint.stream() : Stream.empty())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return new Message(said.problem() + (failure.group() == null ? "" : " for " + failure.group()), advice);
    }
}
