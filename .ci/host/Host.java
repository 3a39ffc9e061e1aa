package host;

import io.cucumber.java.en.Given;
import java.lang.reflect.Field;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import org.slf4j.LoggerFactory;

/** Someone else's test process. It calls Cuebook, and checks that its own state and libraries are as they were. */
public final class Host {
    private static int steps;

    /** Takes the jar and the folder of traces. */
    public static void main(String[] args) throws Exception {
        URI jar = URI.create("jar:" + Path.of(args[0]).toUri());
        try (FileSystem own = FileSystems.newFileSystem(jar, Map.of())) {
            callCuebook(Path.of(args[1]));
            expect(true, Files.exists(own.getPath("dev/cuebook")));
        }
        // Closing the host's view of the jar must not close Cuebook's.
        callCuebook(Path.of(args[1]));

        var jackson2 = new com.fasterxml.jackson.databind.ObjectMapper();
        expect("2.22.4 [1]", jackson2.version() + " " + jackson2.writeValueAsString(List.of(1)));
        var jackson3 = new tools.jackson.databind.json.JsonMapper();
        expect("3.3.0 [1]", jackson3.version() + " " + jackson3.writeValueAsString(List.of(1)));
        expect((byte) 0, io.cucumber.core.cli.Main.run("--glue", "host", "--no-summary", "host.feature"));
        expect(1, steps);
        LoggerFactory.getLogger("host").info("still logging");
    }

    @Given("a step of the host")
    public void step() {
        steps++;
    }

    private static void callCuebook(Path traces) throws Exception {
        Thread main = Thread.currentThread();
        ClassLoader usual = main.getContextClassLoader();
        main.setContextClassLoader(new URLClassLoader(new URL[0], null));
        List<Object> before = state();
        ApiUser.run(traces);
        expect(before, state());
        main.setContextClassLoader(usual);
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread != main && !thread.isDaemon()) {
                thread.join(10_000);
                expect(Thread.State.TERMINATED, thread.getState());
            }
        }
    }

    private static List<Object> state() throws ReflectiveOperationException {
        Field hooks = Class.forName("java.lang.ApplicationShutdownHooks").getDeclaredField("hooks");
        hooks.setAccessible(true);
        return List.of(
                // Comes first, since Java sets a property when it is first asked for the zone.
                TimeZone.getDefault(),
                Locale.getDefault(),
                Map.copyOf(System.getProperties()),
                Set.copyOf(((Map<?, ?>) hooks.get(null)).keySet()),
                Thread.currentThread().getContextClassLoader(),
                System.out,
                System.err);
    }

    private static void expect(Object expected, Object found) {
        if (!expected.equals(found)) {
            throw new AssertionError("expected " + expected + "\nbut found " + found);
        }
    }
}
