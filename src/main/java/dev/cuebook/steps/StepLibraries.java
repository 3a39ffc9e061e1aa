package dev.cuebook.steps;

import dev.cuebook.http.HttpInboxes;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.declared.DeclaredSteps;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.VideoSteps;

/** Chooses the steps that a specification's scenarios run with. */
public final class StepLibraries {
    private StepLibraries() {}

    /** The video steps for the monitoring events, unless the specification declares its own. */
    public static StepLibrary of(Spec spec) {
        return spec.steps().isEmpty() && VideoSteps.applyTo(spec.protocol())
                ? new VideoSteps(spec)
                : new DeclaredSteps(spec, HttpInboxes::new);
    }

    /** Refuses to simulate within a project whose protocol has no simulator. */
    public static void requireSimulatorForCurrentProject() {
        Spec.ofCurrentProject().ifPresent(spec -> of(spec).requireSimulator(spec));
    }
}
