package dev.cuebook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Real files for a test: {@code new Folder(temp).with("README.md", "# Home").project()}. */
public record Folder(Path path) {

    public Folder with(String name, String text) {
        try {
            Files.createDirectories(path.resolve(name).getParent());
            Files.writeString(path.resolve(name), text);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies a file or a folder to the given name in this one. */
    public Folder withCopy(String name, Path source) {
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = path.resolve(name).resolve(source.relativize(file).toString());
                Files.createDirectories(target.getParent());
                Files.write(target, Files.readAllBytes(file));
            }
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies Cuebook's own pages and schemas, to be edited. */
    public Folder withOwnProject() {
        return withCopy("content", Path.of("content")).withCopy("schemas", Path.of("schemas"));
    }

    /** Replaces the first occurrence of some text, and returns its line. */
    public int edit(String name, String before, String after) {
        String text = read(name);
        assertThat(text).contains(before);
        int at = text.indexOf(before);
        with(name, text.substring(0, at) + after + text.substring(at + before.length()));
        return text.substring(0, at).split("\n", -1).length;
    }

    public String read(String name) {
        try {
            return Files.readString(path.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Project project() {
        return Project.open(path);
    }
}
