package dev.cuebook.spec;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.project.Project;
import dev.cuebook.text.EncodingGuess;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Files of a project into which text is inserted. Nothing else in a file changes, not even its encoding or its line ends. */
final class SavedFiles {
    private static final Pattern AFTER_LINE_END = Pattern.compile("(?<=\n)|(?<=\r)(?!\n)");

    /** A file as it was saved; each line keeps its end. */
    record SavedFile(Path path, Charset charset, List<String> lines) {
        void insert(int line, int column, String text) {
            String old = lines.get(line - 1);
            int at = column + (old.startsWith("\uFEFF") ? 1 : 0);
            lines.set(line - 1, old.substring(0, at) + text + old.substring(at));
        }
    }

    private final Project project;
    private final Map<String, SavedFile> files = new TreeMap<>();

    SavedFiles(Project project) {
        this.project = project;
    }

    void saveAll() {
        files.forEach(SavedFiles::save);
    }

    SavedFile file(String name) {
        return files.computeIfAbsent(name, this::read);
    }

    private SavedFile read(String name) {
        try {
            Path path = project.root().resolve(name).toRealPath();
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
                throw new CannotRunException(name + " mixes encodings, so nothing was written; save it as UTF-8");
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
