package dev.cuebook.spec;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.markdown.TextBlock;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.text.EncodingGuess;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Puts proposed ids into the pages. Nothing else in a file changes, not even its encoding or its line ends. */
public final class IdWriter {
    private static final Pattern AFTER_LINE_END = Pattern.compile("(?<=\n)|(?<=\r)(?!\n)");

    /** A file as it was saved; each line keeps its end. */
    private record SavedFile(Path path, Charset charset, List<String> lines) {
        void insert(int line, int column, String text) {
            String old = lines.get(line - 1);
            int at = column + (old.startsWith("\uFEFF") ? 1 : 0);
            lines.set(line - 1, old.substring(0, at) + text + old.substring(at));
        }
    }

    private final Spec spec;
    private final Map<String, SavedFile> files = new TreeMap<>();

    private IdWriter(Spec spec) {
        this.spec = spec;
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
                    writer.file(end.line().file()).insert(end.line().line(), end.column(), " {#" + proposal.id() + "}");
                });
        if (!spec.partial()) {
            writer.declarePartial();
        }
        writer.files.forEach(IdWriter::save);
    }

    private void declarePartial() {
        SavedFile file = file(spec.location().file());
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

    private SavedFile file(String name) {
        return files.computeIfAbsent(name, this::read);
    }

    private SavedFile read(String name) {
        try {
            Path path = spec.project().root().resolve(name).toRealPath();
            byte[] bytes = Files.readAllBytes(path);
            Charset charset = TextDecoder.decodeWithGuess(bytes)
                    .guess()
                    .map(EncodingGuess::charset)
                    .orElse(TextDecoder.charsetOf(bytes, bytes.length));
            String text = new String(bytes, charset);
            if (!Arrays.equals(text.getBytes(charset), bytes)
                    || !text.replace("\uFEFF", "")
                            .lines()
                            .toList()
                            .equals(TextDecoder.decode(bytes)
                                    .replace("\uFEFF", "")
                                    .lines()
                                    .toList())) {
                throw new CannotRunException(name + " mixes encodings, so no id was written; save it as UTF-8");
            }
            return new SavedFile(path, charset, new ArrayList<>(List.of(AFTER_LINE_END.split(text))));
        } catch (IOException e) {
            throw CannotRunException.cannot("read", name, e);
        }
    }

    private static void save(String name, SavedFile file) {
        try {
            AtomicFile.write(file.path(), String.join("", file.lines()).getBytes(file.charset()));
        } catch (IOException e) {
            throw CannotRunException.cannot("write", name, e);
        }
    }
}
