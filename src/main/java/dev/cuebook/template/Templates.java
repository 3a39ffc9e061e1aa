package dev.cuebook.template;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import com.github.mustachejava.MustacheException;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.Project;
import java.io.CharArrayWriter;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of {@code templates/}: a project's own where it has them, else the bundled ones. Thread-safe. */
public final class Templates {
    private static final Pattern PLACE = Pattern.compile("(?: in \\S+:\\d+)? @\\[(.+:\\d+)]$");

    private final Project project;
    private final DefaultMustacheFactory factory = new DefaultMustacheFactory(this::source);
    private final Map<String, Mustache> compiled = new ConcurrentHashMap<>();

    public Templates(Project project) {
        this.project = project;
        factory.setObjectHandler(new FastObjectHandler());
    }

    /** The text of a file, such as {@code assets/colors.css}. */
    public String read(String name) {
        return find(name).orElseThrow(() -> new CannotRunException("there is no templates/" + name));
    }

    /** Fills {@code templates/<name>.mustache} from a record or a map. */
    public String render(String name, Object model) {
        try {
            Mustache template = compiled.get(name);
            var text = new CharArrayWriter(1024);
            (template == null ? compile(name) : template).execute(text, model);
            return text.toString();
        } catch (MustacheException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            // Mustache ends its message with the place, which may lie in a partial.
            String message = String.valueOf(cause.getMessage());
            Matcher place = PLACE.matcher(message);
            String where = place.find() ? place.group(1) : name + ".mustache or a template that it includes";
            throw new CannotRunException("templates/" + where + ": " + place.replaceFirst(""), e);
        }
    }

    private synchronized Mustache compile(String name) {
        return compiled.computeIfAbsent(name, key -> factory.compile(key + ".mustache"));
    }

    private @Nullable Reader source(String name) {
        return find(name).map(StringReader::new).orElse(null);
    }

    private Optional<String> find(String name) {
        for (Project layer : List.of(project, Project.bundled())) {
            Path file = layer.templates().resolve(name);
            if (layer.holds(file)) {
                return Optional.of(layer.read(file));
            }
        }
        return Optional.empty();
    }
}
