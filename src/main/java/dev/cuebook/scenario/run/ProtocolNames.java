package dev.cuebook.scenario.run;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Suggestions;
import java.util.Collection;
import java.util.Set;

/** Looks up the types and fields that a step names. Each method throws an {@link InvalidStepException} for an unknown one. */
public record ProtocolNames(Protocol protocol) {
    /** The finding gets the step's own line later. */
    private static final Location IN_A_STEP = new Location("", 1);

    public EventType type(String name) {
        EventType type = protocol.types().get(name);
        if (type == null) {
            Set<String> known = protocol.types().keySet();
            String hint = Suggestions.hint(name, known);
            throw new InvalidStepException("no event is called " + name
                    + (hint.isEmpty() ? "; the events are " + String.join(", ", known) : hint));
        }
        return type;
    }

    /** A field that the schema of one of the types defines or leaves open. */
    public DefinedField field(String dotted, Collection<EventType> among) {
        try {
            return protocol.field(dotted, IN_A_STEP, among);
        } catch (InvalidInputException unknown) {
            throw new InvalidStepException(
                    unknown.toFinding(BuiltInRule.INVALID_SCENARIO).message());
        }
    }

    /** Refuses a step that passes over a type which it expects, or over every type. */
    public void verifyIgnored(Collection<EventType> ignored, Collection<EventType> expected) {
        for (EventType type : expected) {
            if (ignored.contains(type)) {
                throw new InvalidStepException(
                        "it both passes over and expects " + type.name() + ", so it could never pass");
            }
        }
        if (ignored.containsAll(protocol.types().values())) {
            throw new InvalidStepException("it passes over every event, so it could never fail");
        }
    }
}
