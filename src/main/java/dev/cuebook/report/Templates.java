package dev.cuebook.report;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import com.github.mustachejava.MustacheException;
import dev.cuebook.source.Project;
import dev.cuebook.source.Refusal;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The files of {@code templates/}: a project's own where it has them, else the bundled ones. */
public final class Templates {
    private final Project project;
    private final Map<String, Mustache> compiled = new ConcurrentHashMap<>();

    public Templates(Project project) {
        this.project = project;
    }

    public String read(String name) {
        Project owner = project.holds(project.templates().resolve(name)) ? project : Project.bundled();
        return owner.read(owner.templates().resolve(name));
    }

    public String render(String name, Map<String, ?> model) {
        try {
            Mustache template = compiled.computeIfAbsent(
                    name,
                    key -> new DefaultMustacheFactory(file -> new StringReader(read(file))).compile(key + ".mustache"));
            return template.execute(new StringWriter(), model).toString();
        } catch (MustacheException e) {
            throw new Refusal("templates/" + name + ".mustache: " + e.getMessage(), e);
        }
    }
}
