package dev.cuebook.scenario.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverTest {
    @TempDir
    Path temp;

    @BeforeEach
    void needsAShell() {
        Needs.program("sh");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '^', quoteCharacter = '`', textBlock = """
            true ^ ended with status 0 before it answered "hello"
            echo no device >&2; exit 3 ^ no device
            no-such-driver ^ ended with status 127
            echo Starting up...; cat ^ printed Starting up... where the answer to "hello" was due
            cat ^ anything else belongs on standard error
            yes | tr -d '\\n' ^ printed yyy
            echo '{"id":2}' ^ a JSON object with the id 1
            echo '{"id":1,"failure":"no emulator"}' ^ could not carry out "hello": no emulator
            echo '{"id":1,"protocol":2}' ^ speaks version 2 of the driver protocol
            echo '{"id":1,"protocol":1,"capabilities":[]}' ^ player is missing
            echo '{"id":1,"protocol":1,"player":{"name":"A","version":"1"},"capabilities":["fly"]}' ^ is "fly"
            """)
    void refusesADriverThatLeavesTheProtocol(String command, String message) {
        assertThatThrownBy(() -> greet(command, 30))
                .isInstanceOf(CannotRunException.class)
                .hasMessageContaining(message);
    }

    @Test
    void endsADriverThatHangsWithAllThatItStarted() throws Exception {
        assertThatThrownBy(() -> greet(stubborn(), 2)).hasMessageContaining("did not answer \"hello\" within 2 s");
        assertGone(child());
    }

    @Test
    void endsTheOrphanOfADriverThatCrashes() throws Exception {
        Needs.program("setsid");
        assertThatThrownBy(() -> greet("sleep 600 & echo $! > '" + temp + "/pid'; exit 1", 30))
                .hasMessageContaining("ended with status 1");
        assertGone(child());
    }

    @Test
    void leavesNoProcessBehindWhenCuebookIsStopped() throws Exception {
        List<String> command = new ArrayList<>(Cli.command());
        command.addAll(List.of("test", "--tags", "start-once", "--driver-timeout", "600", "--player", stubborn()));
        Process cuebook = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(temp.resolve("out").toFile())
                .start();
        while (cuebook.isAlive() && !Files.exists(temp.resolve("pid"))) {
            Thread.sleep(50);
        }
        cuebook.destroy();
        cuebook.waitFor();
        assertGone(child());
    }

    private static void greet(String command, int seconds) {
        new Driver(new DriverProcess(command, 1), Duration.ofSeconds(seconds)).close();
    }

    /** It reads nothing, ignores the polite signal, and has a child that does the same. */
    private String stubborn() {
        return "cd '" + temp + "'; trap '' TERM; sleep 600 & echo $! > new; mv new pid; wait";
    }

    private long child() {
        return Long.parseLong(new Folder(temp).read("pid").strip());
    }

    /** A process that nobody has reaped yet is still listed, but has no command. */
    private static void assertGone(long pid) throws InterruptedException {
        for (int look = 0; look < 200 && commandOf(pid).isPresent(); look++) {
            Thread.sleep(50);
        }
        assertThat(commandOf(pid)).isEmpty();
    }

    private static Optional<String> commandOf(long pid) {
        return ProcessHandle.of(pid).flatMap(process -> process.info().command());
    }
}
