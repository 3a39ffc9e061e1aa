package dev.cuebook.video.explore;

import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * The {@code Given} and {@code When} steps of an invented scenario, and what came of them on the simulator. The
 * {@link Model} makes it.
 *
 * @param ending the steps that it takes to open the playlist and to end the last session, where the others do not
 * @param actions all that happened, the ending included
 */
record Script(List<ScriptStep> steps, List<ScriptStep> ending, List<Action> actions, List<ReferenceEvent> events) {
    private static final String VIEWER = "the viewer ";

    /** An event of the simulator, and how far a correct player's can differ from it. */
    record ReferenceEvent(JsonNode json, Leeway leeway) {
        boolean is(String name) {
            return json.path("event_name").asString().equals(name);
        }

        long time() {
            return json.path("timestamp").asLong();
        }

        JsonNode value(Topic topic) {
            return json.at("/data/" + topic.field().replace('.', '/'));
        }
    }

    long sessions() {
        return events.stream().filter(event -> event.is("START")).count();
    }

    Cause cause() {
        return Cause.of(actions);
    }

    /** Its lines of Gherkin, after which no session is open. */
    List<String> lines() {
        return linesOf(ending);
    }

    /** The same for a scenario that expects nothing of the last {@code STOP}. Cuebook closes the player afterwards. */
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
