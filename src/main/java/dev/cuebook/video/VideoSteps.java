package dev.cuebook.video;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.media.MediaServer;
import dev.cuebook.video.simulator.Faults;
import dev.cuebook.video.simulator.SimulatedEnvironment;
import dev.cuebook.video.steps.VideoScenarioEnvironment;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps about video players, run on the reference player or on a real one. */
public final class VideoSteps implements StepLibrary {
    private final Spec spec;

    public VideoSteps(Spec spec) {
        this.spec = spec;
    }

    /** Whether a protocol has the monitoring events, under whatever name. */
    public static boolean applyTo(Protocol protocol) {
        return FieldPath.of("event_name").equals(protocol.typeField())
                && protocol.session().paths().contains(FieldPath.of("session_id"))
                && protocol.types().containsKey("START");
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
        return Faults.ids();
    }

    @Override
    public ScenarioEnvironment simulate(@Nullable String fault) {
        return new VideoScenarioEnvironment(new SimulatedEnvironment(fault), spec);
    }

    @Override
    public DriverAdapter openDriverAdapter(String host, int port) {
        return new VideoDriverAdapter(new MediaServer(host, port), spec);
    }
}
