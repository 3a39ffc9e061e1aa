package dev.cuebook.steps;

import dev.cuebook.http.HttpInboxes;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.declared.DeclaredSteps;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.VideoSteps;
import dev.cuebook.video.simulator.Faults;
import org.jspecify.annotations.Nullable;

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

    /** The simulator's name for the fault of a requirement that the current project has renamed; else the name as given. */
    public static @Nullable String faultInCurrentProject(@Nullable String name) {
        if (name == null || Faults.ids().contains(name)) {
            return name;
        }
        return Spec.ofCurrentProject()
                .flatMap(spec -> spec.faultFor(name, Faults.ids()))
                .orElse(name);
    }
}
