package dev.cuebook.steps;

import dev.cuebook.http.HttpInboxes;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.declared.DeclaredSteps;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.VideoSteps;
import dev.cuebook.video.reporting.ReferencePlayer;

/** Chooses the steps that a specification's scenarios run with. */
public final class StepLibraries {
    private StepLibraries() {}

    /** The video steps if the specification has a reference player, else the steps that it declares. */
    public static StepLibrary of(Spec spec) {
        return ReferencePlayer.existsFor(spec) ? new VideoSteps(spec) : new DeclaredSteps(spec, HttpInboxes::new);
    }
}
