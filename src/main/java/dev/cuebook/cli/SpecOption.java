package dev.cuebook.cli;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.published.PublishedSpec;
import dev.cuebook.spec.Spec;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --spec}, on every command that only reads a specification. */
final class SpecOption {
    /** {@code docs.example/orders} or {@code ftp://docs.example} */
    private static final String LIKE_AN_ADDRESS = "(?s)\\w[\\w+-]+:/.*|(localhost|[\\w-]+(\\.[\\w-]+)+)(:\\d+)?(/.*)?";

    @Option(
            names = "--spec",
            paramLabel = "DIR|URL",
            description =
                    "A project, or the address of its site (default: the current project, else the bundled specification).")
    private @Nullable String place;

    boolean given() {
        return place != null;
    }

    Spec load() {
        return load(place);
    }

    /** @param place a folder or an address; null for the default */
    static Spec load(@Nullable String place) {
        if (place == null) {
            return Spec.load(null);
        }
        if (PublishedSpec.isAddress(place)) {
            return PublishedSpec.load(place);
        }
        try {
            Path folder = Path.of(place);
            if (place.matches(LIKE_AN_ADDRESS) && !Files.exists(folder)) {
                throw new CannotRunException("cannot open " + place
                        + ": no such file or folder; the address of a site begins with https:// or http://");
            }
            return Spec.load(folder);
        } catch (InvalidPathException e) {
            throw new CannotRunException(place + " is neither the name of a folder nor an https:// address", e);
        }
    }
}
