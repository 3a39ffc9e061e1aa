package dev.cuebook.spec;

import dev.cuebook.markdown.TextBlock;
import java.util.Comparator;
import java.util.List;

/** Puts proposed ids into the pages. */
public final class IdWriter {
    private final Spec spec;
    private final SavedFiles files;

    private IdWriter(Spec spec) {
        this.spec = spec;
        files = new SavedFiles(spec.project());
    }

    /** Also declares {@code coverage: partial}, since nothing executes the new requirements yet. */
    public static void write(Spec spec, List<IdProposal> proposals) {
        var writer = new IdWriter(spec);
        // From the right, so that an id in one cell of a row does not move the end of the next.
        proposals.stream()
                .sorted(Comparator.comparingInt(
                        proposal -> -proposal.block().end().column()))
                .forEach(proposal -> {
                    TextBlock.End end = proposal.block().end();
                    writer.files
                            .file(end.line().file())
                            .insert(end.line().line(), end.column(), " {#" + proposal.id() + "}");
                });
        if (!spec.partial()) {
            writer.declarePartial();
        }
        writer.files.saveAll();
    }

    private void declarePartial() {
        SavedFiles.SavedFile file = files.file(spec.location().file());
        int line = spec.location().line();
        // The first thing after "spec:" is either a brace, or the first key on a line of its own.
        String content = file.lines().get(line - 1).replaceFirst("^[^:]*:", "");
        while (content.isBlank() || content.strip().startsWith("#")) {
            content = file.lines().get(line++);
        }
        if (content.strip().startsWith("{")) {
            file.insert(line, file.lines().get(line - 1).indexOf('{') + 1, "coverage: partial, ");
        } else {
            file.insert(line, 0, content.replaceFirst("\\S.*", "coverage: partial"));
        }
    }
}
