package dev.cuebook.cli;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that run scenarios read: a specification, and a list of known failures. */
final class ScenarioOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The project (default: the current one, else the bundled specification).")
    private @Nullable String folder;

    @Mixin
    private SpecOption specOption;

    @Option(
            names = "--known-failures",
            paramLabel = "FILE",
            description =
                    "Only note the failures listed here. test fails if one now passes; explore searches past them.")
    private @Nullable Path knownFailures;

    Spec spec() {
        if (folder != null && specOption.given()) {
            throw new CannotRunException("both " + folder + " and --spec name a specification; choose one");
        }
        return folder == null ? specOption.load() : SpecOption.load(folder);
    }

    @Nullable
    Path knownFailures() {
        return knownFailures;
    }

    OverwriteGuard guardInputs(Spec spec) {
        return new OverwriteGuard(spec.project()).input("the known failures in", knownFailures);
    }
}
