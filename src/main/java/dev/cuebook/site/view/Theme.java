package dev.cuebook.site.view;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.Project;
import dev.cuebook.template.Templates;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The bundled {@code templates/}, with a project's own laid over them file by file. Safe to share among threads. */
public final class Theme {
    /** The site's folder for the theme's files, named so as to stay clear of a project's own {@code assets/}. */
    public static final String ASSETS = "cuebook/";

    private final Project project;
    private final Templates templates;

    public Theme(Project project) {
        this.project = project;
        this.templates = new Templates(project);
    }

    public String page(PageView view) {
        return render("page", view);
    }

    /** Fills {@code templates/<template>.mustache} from a record or a map. */
    public String render(String template, Object model) {
        return templates.render(template, model);
    }

    /** Styles and scripts by their path in the site, with the files of the libraries that its pages need. */
    public Map<String, byte[]> assets(Set<BrowserLibrary> libraries) {
        Map<String, byte[]> files = new TreeMap<>();
        files.put(ASSETS + "highlight.js", WebJars.highlighter());
        files.put(ASSETS + "licenses.txt", WebJars.licenses(libraries));
        for (BrowserLibrary library : libraries) {
            WebJars.files(library).forEach((name, bytes) -> files.put(ASSETS + name, bytes));
        }
        addAssets(Project.bundled(), files);
        addAssets(project, files);
        return files;
    }

    private static void addAssets(Project layer, Map<String, byte[]> files) {
        Path folder = layer.templates().resolve("assets");
        if (!layer.holds(folder)) {
            return;
        }
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file :
                    all.filter(Files::isRegularFile).filter(layer::holds).toList()) {
                String name = layer.name(file).substring(layer.name(folder).length() + 1);
                // A browser reads a style sheet as UTF-8, however its author's editor saved it.
                files.put(
                        ASSETS + name,
                        name.endsWith(".css")
                                ? layer.read(file).getBytes(StandardCharsets.UTF_8)
                                : Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("read", layer.name(folder), e);
        }
    }
}
