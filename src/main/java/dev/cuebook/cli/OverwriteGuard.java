package dev.cuebook.cli;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.project.CaptureFiles;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import dev.cuebook.report.EarlierReport;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an output file that is one of a command's inputs, under any name, or another of its outputs. An earlier report
 * that merely lies among the inputs may be replaced, so that a command can be run again.
 *
 * <pre>{@code new OverwriteGuard(project).captures(files).output("--report", file);}</pre>
 */
final class OverwriteGuard {
    /** What an error calls each file that was named on the command line. */
    private final Map<Path, String> namedFiles = new LinkedHashMap<>();

    private final List<Path> captureFolders = new ArrayList<>();
    private final List<Path> projectFolders = new ArrayList<>();
    private final Project project;

    /** Guards the project's settings, schemas and templates, and every file that has been read from it. */
    OverwriteGuard(Project project) {
        this.project = project;
        projectFolders.addAll(List.of(project.schemas(), project.templates()));
    }

    /** Guards the files that only a build reads: those that it copies, and the saved results. */
    OverwriteGuard siteSources() {
        projectFolders.add(project.content());
        project.files(project.results()).stream()
                .filter(project.filesRead()::contains)
                .forEach(result -> input("the saved result", result));
        return this;
    }

    /** Guards files, the files in folders, and the file that a shell has opened as {@code -}. */
    OverwriteGuard captures(List<String> names) {
        for (String name : names) {
            Path path = CaptureFiles.path(name.equals("-") ? "/dev/stdin" : name);
            if (Files.isDirectory(path)) {
                captureFolders.add(path);
            } else {
                input("the capture", path);
            }
        }
        return this;
    }

    OverwriteGuard input(String kind, @Nullable Path file) {
        if (file != null) {
            namedFiles.put(file, kind + " " + file);
        }
        return this;
    }

    /** Throws if writing the file would destroy another. A pipe or a device holds nothing that could be lost. */
    OverwriteGuard output(String option, @Nullable Path file) {
        if (file == null || (Files.exists(file) && !Files.isRegularFile(file))) {
            return this;
        }
        try {
            String victim = overwrittenBy(file);
            if (victim != null) {
                throw new CannotRunException(option + " would overwrite " + victim + "; name another file");
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("write", file, e);
        }
        return input("what " + option + " writes to", file);
    }

    private @Nullable String overwrittenBy(Path output) throws IOException {
        for (Map.Entry<Path, String> named : namedFiles.entrySet()) {
            if (isSameFile(output, named.getKey())) {
                return named.getValue();
            }
        }
        if (!Files.exists(output)) {
            return null;
        }
        Map<Path, String> found = new LinkedHashMap<>();
        captureFolders.stream().flatMap(CaptureFiles::in).forEach(file -> found.put(file, "the capture " + file));
        Stream.of(
                        Stream.of(project.root().resolve(Settings.FILE)),
                        project.filesRead().stream(),
                        projectFolders.stream().flatMap(folder -> project.files(folder).stream()))
                .flatMap(files -> files)
                .forEach(file -> found.put(file, "the project's " + project.name(file)));
        for (Map.Entry<Path, String> input : found.entrySet()) {
            if (Files.exists(input.getKey()) && Files.isSameFile(output, input.getKey())) {
                // The template of a report looks just like a report.
                boolean isTemplate = input.getKey().startsWith(project.templates());
                return !isTemplate && EarlierReport.isIn(output) ? null : input.getValue();
            }
        }
        return null;
    }

    /** Neither file need exist yet. */
    private static boolean isSameFile(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isSameFile(one, other)
                : canonical(one).equals(canonical(other));
    }

    private static File canonical(Path file) throws IOException {
        return AtomicFile.followLinks(file).toFile().getCanonicalFile();
    }
}
