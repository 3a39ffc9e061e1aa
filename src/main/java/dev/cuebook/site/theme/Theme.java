package dev.cuebook.site.theme;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import com.github.mustachejava.MustacheException;
import com.github.mustachejava.MustacheFactory;
import dev.cuebook.source.Project;
import dev.cuebook.source.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bundled {@code templates/}, with a project's own laid over them file by file. Safe to share among threads. */
public final class Theme {
    /** The site's folder for the theme's files, named so as to stay clear of a project's own {@code assets/}. */
    public static final String ASSETS = "cuebook/";

    private final Project project;
    private final MustacheFactory factory = new DefaultMustacheFactory(this::source);
    private final Map<String, Mustache> compiled = new HashMap<>();

    public Theme(Project project) {
        this.project = project;
    }

    public String page(PageView view) {
        return render("page", view);
    }

    /** Fills {@code templates/<template>.mustache} from a record or a map. */
    public String render(String template, Object model) {
        try {
            var html = new StringWriter();
            compile(template).execute(html, model);
            return html.toString();
        } catch (MustacheException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new Refusal("cannot use templates/" + template + ".mustache: " + cause.getMessage(), e);
        }
    }

    /** Styles and scripts by their path in the site. Mermaid weighs 3 MB, so only a site with diagrams gets it. */
    public Map<String, byte[]> assets(boolean mermaid) {
        Map<String, byte[]> files = new TreeMap<>();
        files.put(ASSETS + "highlight.js", WebJars.highlighter());
        if (mermaid) {
            files.put(ASSETS + "mermaid.js", WebJars.mermaid());
        }
        addAssets(Project.bundled(), files);
        addAssets(project, files);
        return files;
    }

    private synchronized Mustache compile(String template) {
        return compiled.computeIfAbsent(template, name -> factory.compile(name + ".mustache"));
    }

    private @Nullable Reader source(String name) {
        for (Project layer : List.of(project, Project.bundled())) {
            Path file = layer.templates().resolve(name);
            if (layer.holds(file)) {
                return new StringReader(layer.read(file));
            }
        }
        return null;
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
                files.put(ASSETS + name, Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw Refusal.cannot("read", layer.name(folder), e);
        }
    }
}
