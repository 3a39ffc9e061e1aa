package dev.cuebook.cli;

import dev.cuebook.report.Report;
import dev.cuebook.report.TextReport;
import dev.cuebook.spec.Coverage;
import dev.cuebook.spec.IdProposal;
import dev.cuebook.spec.IdWriter;
import dev.cuebook.spec.LowerCaseKeywords;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Excerpt;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cuebook adopt}. */
@Command(
        name = "adopt",
        description = "Proposes an id for each paragraph of a specification that has an RFC 2119 keyword but no id.",
        footer = {
            "",
            "Examples:",
            "  cuebook adopt docs            list the proposals",
            "  cuebook adopt docs --write    put them into the pages"
        })
final class AdoptCommand implements Callable<Integer> {
    private static final int LONGEST_QUOTATION = 110;

    private final Terminal terminal;

    @Mixin
    private FolderParameter folder;

    @Option(names = "--write", description = "Insert the ids, and declare 'coverage: partial' in the front matter.")
    private boolean write;

    AdoptCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Spec spec = Spec.load(folder.path());
        List<IdProposal> proposals = IdProposal.forAll(spec);
        List<LowerCaseKeywords> inLowerCase = LowerCaseKeywords.in(spec);
        if (write && !proposals.isEmpty()) {
            IdWriter.write(spec, proposals);
        }
        PrintStream out = terminal.out();
        for (IdProposal proposal : proposals) {
            String text = proposal.block().text();
            out.println(
                    TextReport.printable(ReportOptions.fromWorkingDirectory(
                                    spec.project(), proposal.block().location()) + ": {#" + proposal.id() + "}"));
            out.println("  " + TextReport.printable(Excerpt.of(text, LONGEST_QUOTATION)));
        }
        for (LowerCaseKeywords page : inLowerCase) {
            out.println(TextReport.printable(ReportOptions.fromWorkingDirectory(spec.project(), page.first())
                    + ": this page has " + Report.amount(page.count(), "keywords") + " in lower case"));
            out.println("  Only capitals count: write MUST, SHALL, SHOULD or MAY where a sentence is a requirement.");
        }
        Coverage coverage = spec.coverage();
        String ids = Report.amount(proposals.size(), "ids");
        out.println(
                proposals.isEmpty()
                        ? coverage.keywords() == 0
                                ? "No sentence has a keyword in capitals."
                                : "Every keyword stands in a requirement."
                        : write
                                ? "\nInserted " + ids + ". Reports will name them, so rename any now."
                                : "\nProposed " + ids + "; --write inserts them.");
        out.println("Executable: " + coverage.executable() + " of " + Report.amount(coverage.keywords(), "keywords")
                + " (" + coverage.percent() + "%).");
        return 0;
    }
}
