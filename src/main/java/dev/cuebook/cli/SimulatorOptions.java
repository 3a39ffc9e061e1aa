package dev.cuebook.cli;

import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.video.reporting.ReferencePlayer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options by which {@code simulate} and {@code driver} choose a reference player and its fault. */
final class SimulatorOptions {
    /** @param fault one of the player's faults, or null */
    record Chosen(ReferencePlayer player, @Nullable String fault) {}

    @Option(names = "--fault", paramLabel = "ID", description = "Make the simulator break this requirement.")
    private @Nullable String fault;

    @Mixin
    private SpecOption specOption;

    Chosen chosen() {
        // A mistake in a check does not keep the current project's player from running.
        Spec spec =
                specOption.given() ? specOption.load() : Spec.ofCurrentProject().orElseGet(() -> Spec.load(null));
        StepLibrary steps = StepLibraries.of(spec);
        steps.requireSimulator(spec);
        return new Chosen(ReferencePlayer.of(spec), fault == null ? null : steps.faultNamed(fault, spec));
    }
}
