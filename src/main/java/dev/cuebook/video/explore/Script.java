package dev.cuebook.video.explore;

import dev.cuebook.video.reporting.Moment;
import dev.cuebook.video.reporting.SentEvent;
import dev.cuebook.video.simulator.SimulatedSession;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code Given} and {@code When} steps of an invented scenario, and what came of them on the simulator. The
 * {@link Model} makes it.
 *
 * @param ending the steps that it takes to open the playlist and to end the last session, where the others do not
 * @param actions all that happened, the ending included
 */
record Script(List<ScriptStep> steps, List<ScriptStep> ending, List<Action> actions, List<ReferenceMoment> moments) {
    private static final String VIEWER = "the viewer ";

    /** A moment of the simulator with its events, and how far a correct player's can differ from those. */
    record ReferenceMoment(SimulatedSession.Occurrence occurrence, Leeway leeway) {
        boolean is(Moment.Kind kind) {
            return occurrence.moment().is(kind);
        }

        /** Whether a real player can come to it a little earlier or later, by a timer of its own. */
        boolean isTimed() {
            return is(Moment.Kind.READY) || is(Moment.Kind.EVERY);
        }
    }

    /** How many sessions have an event. */
    long sessions() {
        return moments.stream()
                .flatMap(moment -> moment.occurrence().events().stream())
                .map(SentEvent::session)
                .distinct()
                .count();
    }

    Cause cause() {
        return Cause.of(actions);
    }

    /** Its lines of Gherkin, after which no session is open. */
    List<String> lines() {
        return linesOf(ending);
    }

    /** The same for a scenario that expects nothing of what is sent at the close. Cuebook closes the player afterwards. */
    List<String> linesWithoutClosing() {
        return linesOf(ending.stream().filter(step -> step != ScriptStep.CLOSE).toList());
    }

    private List<String> linesOf(List<ScriptStep> last) {
        List<ScriptStep> all = new ArrayList<>(steps);
        all.addAll(last);
        List<String> lines = new ArrayList<>();
        boolean acting = false;
        boolean byViewer = false;
        for (ScriptStep step : all) {
            boolean firstAct = !acting && step.role() == ScriptStep.Role.ACT;
            String keyword = lines.isEmpty() ? "Given " : firstAct ? "When " : "And ";
            boolean alsoByViewer = step.text().startsWith(VIEWER);
            lines.add(keyword + step.text().substring(byViewer && alsoByViewer ? VIEWER.length() : 0));
            acting |= firstAct;
            byViewer = alsoByViewer;
        }
        return lines;
    }
}
