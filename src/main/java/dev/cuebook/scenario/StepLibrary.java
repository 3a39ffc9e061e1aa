package dev.cuebook.scenario;

import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps of one protocol, and the means to run them on its simulator or through a driver. */
public interface StepLibrary {
    /** The Java package that holds the classes with Cucumber's annotations. */
    String stepsPackage();

    /** The faults that can be put into the simulator, each named after the requirement that it breaks. */
    Set<String> faults();

    /** A fresh simulator for one scenario, which has one of the {@link #faults} or none. */
    ScenarioEnvironment simulate(@Nullable String fault);

    /** Prepares for a run through drivers. Whatever has to be served to the implementation is served at this address. */
    DriverAdapter openDriverAdapter(String host, int port);
}
