package dev.cuebook.starter;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.project.FileListing;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What {@code init --workflow} finds in, and adds to, a folder that already has pages. */
public record ExistingRepository(Path top) {
    /** The branch's name, or a tool that writes to it unless told otherwise, outside a comment. */
    private static final Pattern WRITES_PAGES = Pattern.compile(
            "(?im)^[^#\\n]*(gh-pages|gh-deploy|ghp-import|mike deploy"
                    + "|github-pages-deploy-action|ghaction-github-pages|pr-preview-action|\\.cuebook/\\.github/deploy)");

    /** Also {@code _site/*}: the exceptions to it, such as {@code !_site/CNAME}, would not survive a {@code _site/}. */
    private static final Pattern IGNORES_SITE = Pattern.compile("(?m)^(/|\\*\\*/)?_site(/\\*{0,2})? *$");

    /** The folders that may be the site, by the surest sign that any folder shows; the top, {@code .}, if none does. */
    public List<String> siteFolders() {
        if (!Files.isDirectory(top)) {
            return List.of(".");
        }
        Project project = Project.open(top);
        Path root = project.root();
        List<Path> folders = foldersOf(project);
        List<Predicate<Path>> signs = List.of(
                folder -> Files.isRegularFile(folder.resolve(Settings.FILE)),
                folder -> read(folder.resolve("index.html")).contains("docsify"),
                folder -> folder.equals(root) && hasPages(project, root.resolve("content")),
                folder -> project.name(folder).matches("docs?|documentation") && hasPages(project, folder));
        for (Predicate<Path> sign : signs) {
            List<Path> found = folders.stream().filter(sign).toList();
            if (!found.isEmpty()) {
                return found.contains(root)
                        ? List.of(".")
                        : found.stream()
                                .sorted(Comparator.comparingInt(Path::getNameCount))
                                .map(project::name)
                                .toList();
            }
        }
        return List.of(".");
    }

    /** A repository may hold a folder that cannot be read, such as a database's. Then only the usual places are tried. */
    private static List<Path> foldersOf(Project project) {
        try {
            return new FileListing(project, project.root(), FileListing.BUILT_SITE).folders();
        } catch (CannotRunException unreadable) {
            return Stream.of("", "doc", "docs", "documentation")
                    .map(project.root()::resolve)
                    .toList();
        }
    }

    private static boolean hasPages(Project project, Path folder) {
        return project.files(folder).stream().anyMatch(PageParser::isPage);
    }

    /** Adds {@code _site/} to the end of {@code .gitignore} unless it is there, and says whether it did. */
    public boolean ignoreSite() {
        Path file = top.resolve(".gitignore");
        String text = read(file);
        // Git does not read a .gitignore that is a link.
        if (IGNORES_SITE.matcher(text).find() || Files.isSymbolicLink(file)) {
            return false;
        }
        String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
        String added = (text.isEmpty() || text.endsWith("\n") ? "" : lineEnd) + "_site/" + lineEnd;
        try {
            AtomicFile.write(file, (text + added).getBytes(StandardCharsets.ISO_8859_1));
            return true;
        } catch (IOException e) {
            throw CannotRunException.cannot("write", file, e);
        }
    }

    /** The workflows that seem to write to the branch gh-pages, less Cuebook's own {@code site.yml}. */
    public List<Path> otherPublishers() {
        Path own = top.resolve(Starter.WORKFLOW);
        Path folder = top.resolve(".github/workflows");
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.filter(file -> file.toString().matches("(?s).*\\.ya?ml"))
                    .filter(file -> !(file.equals(own) && read(file).contains("CUEBOOK")))
                    .filter(file -> WRITES_PAGES.matcher(read(file)).find())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw CannotRunException.cannot("read", folder, e);
        }
    }

    /** One character for each byte, so that any encoding is written back as it was; empty if there is no such file. */
    private static String read(Path file) {
        try {
            return Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        } catch (IOException e) {
            throw CannotRunException.cannot("read", file, e);
        }
    }
}
