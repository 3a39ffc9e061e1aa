package dev.cuebook.testing;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.http.EventSender;
import dev.cuebook.scenario.driver.DriverChannel;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import dev.cuebook.video.driver.SimulatorDriver;
import dev.cuebook.video.reporting.ReferencePlayer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A driver that is a function from a command's line to its answer's, so that a test need not start a JVM for it:
 * {@code InProcessDriver.simulator("position").run("test", "--tags", "position")}.
 *
 * @param drivers makes the function, once for each worker
 */
public record InProcessDriver(Supplier<UnaryOperator<String>> drivers) {
    /** Posts events over HTTP, as a driver in a process of its own does. */
    static final EventSender SENDER = new EventSender();

    public static final ReferencePlayer BUNDLED = ReferencePlayer.of(Spec.bundled());

    /** What {@code cuebook driver --spec PROJECT} does. */
    public static InProcessDriver simulatorOf(Path project, @Nullable String fault) {
        ReferencePlayer player = ReferencePlayer.of(Spec.load(project));
        return new InProcessDriver(() -> new SimulatorDriver(player, fault, false, SENDER::post)::answer);
    }

    /** What {@code cuebook driver} does. */
    public static InProcessDriver simulator() {
        return simulator(null);
    }

    public static InProcessDriver simulator(@Nullable String fault) {
        return new InProcessDriver(() -> new SimulatorDriver(BUNDLED, fault, false, SENDER::post)::answer);
    }

    /** The simulator, with each event changed before it is posted. */
    public static InProcessDriver simulatorPosting(Function<ObjectNode, Object> change) {
        return new InProcessDriver(() -> new SimulatorDriver(
                BUNDLED,
                null,
                false,
                (url, event) -> SENDER.post(
                        url,
                        change.apply((ObjectNode) Json.MAPPER.readTree(event)).toString()))::answer);
    }

    public InProcessDriver replacingInCommands(String regex, String replacement) {
        return new InProcessDriver(() -> {
            UnaryOperator<String> driver = drivers.get();
            return line -> driver.apply(line.replaceFirst(regex, replacement));
        });
    }

    public InProcessDriver replacingInAnswers(String regex, String replacement) {
        return new InProcessDriver(() -> {
            UnaryOperator<String> driver = drivers.get();
            return line -> driver.apply(line).replaceFirst(regex, replacement);
        });
    }

    /** Runs a command line with this driver as its {@code --player}. */
    public Cli run(Object... args) {
        return Cli.runWith(
                "",
                (command, worker) -> new Channel(drivers.get()),
                Stream.concat(Stream.of(args), Stream.of("--player", "in-process"))
                        .toArray());
    }

    private record Channel(UnaryOperator<String> driver) implements DriverChannel {
        @Override
        public String exchange(String line, String what, Duration timeout) {
            return driver.apply(line);
        }

        @Override
        public CannotRunException error(String problem) {
            return new CannotRunException("the driver " + problem);
        }

        @Override
        public void close() {}
    }
}
