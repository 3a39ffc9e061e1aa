package dev.cuebook.cli;

import dev.cuebook.http.HttpServer;
import dev.cuebook.report.Report;
import dev.cuebook.server.collector.Collector;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cuebook collect}. */
@Command(
        name = "collect",
        description = "Receives events from running players, and judges them live. Ctrl+C prints the report.",
        footer = {
            "",
            "Examples:",
            "  cuebook collect --save events.jsonl",
            "  cuebook collect --host 0.0.0.0     # for phones on the same network"
        })
final class CollectCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--port", paramLabel = "N", description = "The port; 0 takes a free one (default: 8080).")
    private int port = 8080;

    @Option(names = "--host", paramLabel = "H", description = "The address to listen on (default: loopback).")
    private String host = HttpServer.LOOPBACK;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Append each event to this file, and begin with those in it.")
    private @Nullable Path save;

    @Mixin
    private JudgingOptions judging;

    @Mixin
    private ReportOptions reporting;

    @Spec
    private CommandSpec command;

    CollectCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        var spec = judging.spec();
        reporting.refuseToOverwrite(new OverwriteGuard(spec.project()).output("--save", save));
        var collector = new Collector(
                spec,
                new Collector.Options(host, port, save, judging.mode(), reporting.strict()),
                failure -> terminal.err()
                        .println("cuebook: " + Main.exceptionText(command).of(failure)
                                + "; events are turned away until that is mended"));
        // After a signal the JVM has chosen its own exit status, which only halting can replace.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> Runtime.getRuntime().halt(finish(collector))));
        (reporting.printsText() ? terminal.out() : terminal.err())
                .println("Watch sessions at " + collector.url() + "\nSend events to " + collector.endpoint()
                        + "\nCtrl+C prints the report.");
        Thread.currentThread().join();
        return 0;
    }

    private int finish(Collector collector) {
        try {
            collector.close();
            Report report = collector.report(reporting.showsTimelines());
            int status = reporting.print(report, terminal);
            collector.verifyComplete(report);
            return status;
        } catch (RuntimeException failure) {
            terminal.err().println("cuebook: " + Main.exceptionText(command).of(failure));
            return 2;
        } finally {
            terminal.out().flush();
        }
    }
}
