package dev.cuebook.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** What a test needs beyond a JDK. Where it is missing, the test skips and says so. */
public final class Needs {
    private Needs() {}

    /** A file or folder of the material that lies beside the repository and may not be committed. */
    public static Path shared(String name) {
        Path path = Path.of("..", "shared", name).toAbsolutePath().normalize();
        return Files.exists(path) ? path : skip("../shared/" + name);
    }

    /** A file of an npm package, such as {@code node_modules/axe-core/axe.min.js}; implies Node. */
    public static Path npm(String file) {
        program("node");
        return Files.exists(Path.of(file)) ? Path.of(file).toAbsolutePath() : skip(file + " (run npm ci)");
    }

    public static Path chromium() {
        return Optional.ofNullable(System.getenv("CHROMIUM"))
                .map(Path::of)
                .or(() -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .flatMap(Needs::onPath)
                        .findFirst())
                .orElseGet(() -> skip("Chromium (on the PATH, or named by CHROMIUM)"));
    }

    public static Path program(String name) {
        return onPath(name).findFirst().orElseGet(() -> skip(name + " on the PATH"));
    }

    private static Stream<Path> onPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable);
    }

    private static Path skip(String what) {
        System.err.println("Skipped: a test needs " + what);
        return abort("needs " + what);
    }
}
