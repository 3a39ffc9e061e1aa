package dev.cuebook.video;

import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.run.Disagreement;
import dev.cuebook.scenario.run.Objection;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.media.MediaServer;
import dev.cuebook.video.reporting.Disagreements;
import dev.cuebook.video.reporting.ReferencePlayer;
import dev.cuebook.video.simulator.SimulatedEnvironment;
import dev.cuebook.video.simulator.Simulator;
import dev.cuebook.video.steps.VideoScenarioEnvironment;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps about video players, run on the reference player or on a real one. */
public final class VideoSteps implements StepLibrary {
    private final Spec spec;
    private @Nullable ReferencePlayer reference;

    public VideoSteps(Spec spec) {
        this.spec = spec;
    }

    /** @throws InvalidPlayerException if its declaration has mistakes */
    private synchronized ReferencePlayer reference() {
        if (reference == null) {
            reference = ReferencePlayer.of(spec);
        }
        return reference;
    }

    @Override
    public String stepsPackage() {
        return VideoScenarioEnvironment.class.getPackageName();
    }

    @Override
    public boolean hasSimulator() {
        return true;
    }

    @Override
    public Set<String> faults() {
        return reference().faults().keySet();
    }

    @Override
    public ScenarioEnvironment simulate(@Nullable String fault) {
        ReferencePlayer player = reference();
        return new VideoScenarioEnvironment(
                new SimulatedEnvironment(player.reporting(), player.fault(fault), Simulator.EPOCH), spec, player);
    }

    @Override
    public Optional<Disagreement> disagreementAbout(Objection objection) {
        return Optional.of(Disagreements.about(objection, reference()));
    }

    @Override
    public DriverAdapter openDriverAdapter(String host, int port) {
        ReferencePlayer player = reference();
        return new VideoDriverAdapter(new MediaServer(host, port), spec, player);
    }
}
