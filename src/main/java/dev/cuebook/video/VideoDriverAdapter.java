package dev.cuebook.video;

import dev.cuebook.scenario.driver.Driver;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.driver.CommandCodec;
import dev.cuebook.video.driver.DriverEnvironment;
import dev.cuebook.video.media.MediaServer;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.ScenarioNeeds;
import dev.cuebook.video.reporting.ReferencePlayer;
import dev.cuebook.video.simulator.DryRunEnvironment;
import dev.cuebook.video.steps.VideoScenarioEnvironment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs scenarios on a real video player: the simulator does the dry runs, and a server supplies media and takes events. */
record VideoDriverAdapter(MediaServer server, Spec spec, ReferencePlayer reference) implements DriverAdapter {

    @Override
    public DryRun newDryRun() {
        return new VideoDryRun(new DryRunEnvironment(), server, spec, reference);
    }

    @Override
    public String setupAdvice() {
        return "the player can reach and decode the test media";
    }

    @Override
    public String eventsAdvice() {
        return "the player must post them to the events_url of \"create\", query included";
    }

    @Override
    public void close() {
        server.close();
    }

    private record VideoDryRun(DryRunEnvironment players, MediaServer server, Spec spec, ReferencePlayer reference)
            implements DryRun {
        @Override
        public ScenarioEnvironment environment() {
            return new VideoScenarioEnvironment(players, spec, reference);
        }

        @Override
        public Optional<Plan> plan() {
            return players.needs().map(needs -> new VideoPlan(needs, server, spec, reference));
        }
    }

    private record VideoPlan(ScenarioNeeds needs, MediaServer server, Spec spec, ReferencePlayer reference)
            implements Plan {
        @Override
        public long duration() {
            return needs.duration();
        }

        @Override
        public List<String> obstacles(DriverProfile profile) {
            Stream<String> unable = needs.capabilities().stream()
                    .filter(need -> !profile.capabilities().contains(CommandCodec.name(need)))
                    .map(need -> "the driver cannot make it " + need.ability() + " (" + CommandCodec.name(need) + ")");
            Stream<String> unreported = needs.fields().stream()
                    .filter(field -> !profile.reports(field))
                    .map(field -> "the player does not report " + field);
            return Stream.concat(unable, unreported).toList();
        }

        @Override
        public Connection connect(Driver driver) {
            MediaBackend backend = server.open(needs);
            return new VideoConnection(new DriverEnvironment(driver, backend), backend, spec, reference);
        }
    }

    private record VideoConnection(
            DriverEnvironment players, MediaBackend backend, Spec spec, ReferencePlayer reference)
            implements Connection {
        @Override
        public ScenarioEnvironment environment() {
            return new VideoScenarioEnvironment(players, spec, reference);
        }

        @Override
        public Optional<String> disturbance() {
            return players.disturbance();
        }

        @Override
        public void close() {
            backend.close();
        }
    }
}
