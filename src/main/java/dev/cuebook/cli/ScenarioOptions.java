package dev.cuebook.cli;

import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that run scenarios read: a specification, and a list of known failures. */
final class ScenarioOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The project (default: the current one, else the bundled specification).")
    private @Nullable Path folder;

    @Option(
            names = "--known-failures",
            paramLabel = "FILE",
            description =
                    "Only note the failures listed here. test fails if one now passes; explore searches past them.")
    private @Nullable Path knownFailures;

    Spec spec() {
        return Spec.load(folder);
    }

    @Nullable
    Path knownFailures() {
        return knownFailures;
    }

    OverwriteGuard guardInputs(Spec spec) {
        return new OverwriteGuard(spec.project()).input("the known failures in", knownFailures);
    }
}
