package dev.cuebook.video.explore;

import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.InventedScenarios.About;
import dev.cuebook.scenario.InventedScenarios.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing that went wrong when a script ran on the player.
 *
 * @param expectation the one that was not met; null if a check objected
 */
record Failure(Script script, Finding finding, @Nullable Expectation expectation) {
    /** What went wrong, whatever the script and the values: a requirement, and the topic or the field. */
    record Symptom(String requirement, String subject) {}

    Symptom symptom() {
        return expectation == null
                ? new Symptom(finding.rule(), Objects.requireNonNullElse(finding.pointer(), ""))
                : new Symptom(
                        expectation.topicRequirement(), expectation.topic().name());
    }

    /** The ordinary scenario that shows it. Where a check objects, that needs no {@code Then}. */
    Part asScenario() {
        boolean needsClosing = expectation != null && expectation.needsClosing();
        List<String> lines = new ArrayList<>(needsClosing ? script.lines() : script.linesWithoutClosing());
        if (expectation != null) {
            lines.add("Then " + expectation.text());
        }
        return new Part(finding.rule(), script.cause().name(), lines, About.COMMANDS);
    }
}
