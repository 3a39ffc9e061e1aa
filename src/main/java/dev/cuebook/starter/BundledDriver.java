package dev.cuebook.starter;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A driver that {@code init --driver} copies. {@code pom.xml} says which files of {@code drivers/} are in the jar. */
public enum BundledDriver {
    WEB("""
            Next, in that folder, with Node 20 and Chromium or Chrome:
              npm ci --prefix drivers/web
              cuebook test --player 'node drivers/web/driver.js' --parallel 4
            The driver plays Pillarbox. For another player, edit app.js and driver.js."""),
    STEPS("""
            Next, put your implementation in place of the driver's Shop, with one function for each command of your steps.
            Then, in that folder, with Node 20:
              cuebook test --player 'node drivers/steps/driver.mjs'""");

    private final String nextSteps;

    BundledDriver(String nextSteps) {
        this.nextSteps = nextSteps;
    }

    public String nextSteps() {
        return nextSteps;
    }

    /** The text of each file, by its path from the top of a repository. */
    public SortedMap<String, String> files() {
        String folder = "drivers/" + name().toLowerCase(Locale.ROOT);
        Path source = Project.bundled().root().resolve(folder);
        SortedMap<String, String> files = new TreeMap<>();
        try (Stream<Path> listed = Files.list(source)) {
            for (Path file : listed.toList()) {
                files.put(folder + "/" + file.getFileName(), Files.readString(file));
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("read", source, e);
        }
        if (files.containsKey(folder + "/package.json")) {
            files.put(folder + "/.gitignore", "node_modules/\n");
        }
        return files;
    }
}
