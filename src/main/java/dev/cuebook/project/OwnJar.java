package dev.cuebook.project;

import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.JarFile;

/** Finds the jar that Cuebook runs from. It asks for a resource, since under Robolectric a class has no code source. */
public final class OwnJar {
    private OwnJar() {}

    /** The jar, or the top folder of classes that are not packaged. */
    public static Path location() {
        URL self = Objects.requireNonNull(OwnJar.class.getResource("OwnJar.class"));
        try {
            if (self.getProtocol().equals("file")) {
                return Path.of(self.toURI().resolve("../../.."));
            }
            if (!(self.openConnection() instanceof JarURLConnection connection)) {
                throw new CannotRunException("Cuebook was loaded from " + self + "; put its jar on the class path");
            }
            // A cached JarFile is shared with the rest of the process, and must not be closed.
            connection.setUseCaches(false);
            try (JarFile jar = connection.getJarFile()) {
                return Path.of(jar.getName());
            }
        } catch (IOException | URISyntaxException e) {
            throw new CannotRunException("cannot find Cuebook's own jar: " + e.getMessage(), e);
        }
    }
}
