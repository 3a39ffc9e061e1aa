package dev.cuebook.scenario.events;

import dev.cuebook.scenario.events.EventAssertions.Count;
import dev.cuebook.scenario.events.ScenarioEvents.Event;
import dev.cuebook.scenario.run.Objection;
import dev.cuebook.scenario.run.StepFailure.Problem;
import dev.cuebook.scenario.run.UnmetExpectation;
import java.util.List;

/** Which of the selected events a step is about. */
public enum Which {
    /** As in "the paid", of which there must be exactly one. */
    THE_ONLY,
    FIRST,
    LAST,
    EVERY;

    /** Even {@link #EVERY} needs one event, so that it cannot pass on none. */
    public List<Event> of(Selection selection, List<Event> events) {
        List<Event> selected = selection.among(events);
        if (selected.isEmpty()) {
            throw new UnmetExpectation(
                    Problem.WRONG_EVENTS,
                    "there is no " + selection.written(),
                    Objection.toEventsOf(selection.types().get(0)));
        }
        if (this == THE_ONLY) {
            EventAssertions.count(Count.exactly(1), selection, events);
        }
        return switch (this) {
            case FIRST -> selected.subList(0, 1);
            case LAST -> selected.subList(selected.size() - 1, selected.size());
            case THE_ONLY, EVERY -> selected;
        };
    }
}
