package dev.cuebook.conformance.check;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Message;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One check of a requirement, as read from a {@code yaml check} block.
 *
 * @param subject picks the events that it is about
 * @param selectors the subject and every other selector that it uses
 * @param numberFields the fields whose numbers it needs of each event
 * @param window where in a session an {@link EventCheck} applies, if not everywhere
 * @param message the author's own wording of its failures
 */
public record Check(
        CheckKind kind,
        Selector subject,
        List<Selector> selectors,
        List<FieldPath> numberFields,
        Optional<SessionWindow> window,
        Optional<Message> message) {

    /** The checks of a block, or an {@link InvalidInputException} at the line that is wrong. */
    public static List<Check> read(Yaml block, Protocol protocol) {
        List<Check> checks = new ArrayList<>();
        for (Yaml item : block.items()) {
            item.entries().forEach((name, options) -> checks.add(read(name, new CheckOptions(options, protocol))));
        }
        if (checks.isEmpty()) {
            throw block.invalid("this block holds no check; write one, such as 'first: {event: ...}'");
        }
        return checks;
    }

    private static Check read(String name, CheckOptions options) {
        CheckKind kind = CheckKinds.create(name, options);
        Optional<SessionWindow> window = kind instanceof EventCheck ? SessionWindow.read(options) : Optional.empty();
        Selector subject = options.subject();
        return new Check(
                kind,
                subject,
                options.selectorsRead(),
                options.numberFieldsRead(),
                window,
                options.get("message").map(Check::message));
    }

    /** What follows a semicolon is the advice. */
    private static Message message(Yaml written) {
        String[] parts = written.text().split("; ", 2);
        return new Message(parts[0], parts.length > 1 ? parts[1] : "");
    }
}
