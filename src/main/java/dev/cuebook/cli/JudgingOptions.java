package dev.cuebook.cli;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.spec.Spec;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that judge events. */
final class JudgingOptions {
    @Mixin
    private SpecOption specOption;

    @Option(
            names = "--partial",
            description = "The capture is a window of live traffic: excuse missing beginnings and ends.")
    private boolean partial;

    @Option(names = "--complete", description = "The capture holds all that was sent: a missing end is an error.")
    private boolean complete;

    Spec spec() {
        return specOption.load();
    }

    CaptureMode mode() {
        if (partial && complete) {
            throw new CannotRunException("--partial excuses a missing end and --complete demands it; choose one");
        }
        return partial ? CaptureMode.PARTIAL : complete ? CaptureMode.COMPLETE : CaptureMode.MAY_END_EARLY;
    }
}
