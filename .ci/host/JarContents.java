package host;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Checks that all in the jar has a name of Cuebook's, and that relocating changed none of Cuebook's strings by accident. */
public final class JarContents {
    private static final String OWN_NAMES =
            "dev/cuebook/.*|META-INF/(MANIFEST.MF|cuebook/.*|services/dev\\.cuebook\\..*)";
    private static final String MAY_NAME_LIBRARY_FILES = "dev/cuebook/shaded/.*|.*/(Emoji|WebJars)\\b.*";

    public static void main(String[] args) throws IOException {
        try (var jar = new ZipFile(args[0])) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName();
                if (!entry.isDirectory() && !name.matches(OWN_NAMES)) {
                    throw new AssertionError(name + " could clash with a host's; relocate or exclude it in pom.xml");
                }
                if (!name.matches(MAY_NAME_LIBRARY_FILES)
                        && new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1)
                                .contains("shaded/files/")) {
                    throw new AssertionError("pom.xml took a string in " + name + " for the name of a library's file");
                }
            }
        }
    }
}
