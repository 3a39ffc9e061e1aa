package dev.cuebook.scenario.declared;

import dev.cuebook.scenario.driver.Driver;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.spec.Spec;
import java.util.List;
import java.util.Optional;

/** Runs scenarios of declared steps through a driver. */
record DeclaredDriverAdapter(Spec spec, Inboxes inboxes) implements DriverAdapter {
    @Override
    public DryRun newDryRun() {
        return new DeclaredPlan(new AbsentImplementation(spec.protocol()), spec, inboxes);
    }

    @Override
    public String setupAdvice() {
        return "the driver can reach the implementation";
    }

    @Override
    public String eventsAdvice() {
        return "the driver must put them into \"events\" in its answers, or have them posted to the events_url of \"create\"";
    }

    @Override
    public void close() {
        inboxes.close();
    }

    /** A dry run, which is its own plan once it has run. */
    private record DeclaredPlan(AbsentImplementation environment, Spec spec, Inboxes inboxes) implements DryRun, Plan {
        @Override
        public Optional<Plan> plan() {
            return environment.lackedDriver() ? Optional.of(this) : Optional.empty();
        }

        @Override
        public long duration() {
            return environment.duration().toMillis();
        }

        @Override
        public List<String> obstacles(DriverProfile profile) {
            return environment.obstacles(profile);
        }

        @Override
        public Connection connect(Driver driver) {
            return new DrivenImplementation(driver, inboxes, spec);
        }
    }
}
