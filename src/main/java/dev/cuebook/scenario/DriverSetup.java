package dev.cuebook.scenario;

import dev.cuebook.video.driver.Driver;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.ScenarioNeeds;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * How to reach a real player.
 *
 * @param drivers starts the driver of a worker, numbered from 1
 * @param parallel how many workers
 * @param log takes a line for each scenario as it ends, from any thread
 */
public record DriverSetup(
        IntFunction<Driver> drivers,
        int parallel,
        Function<ScenarioNeeds, MediaBackend> backends,
        Consumer<String> log) {}
