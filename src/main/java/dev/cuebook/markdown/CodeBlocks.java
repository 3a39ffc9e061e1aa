package dev.cuebook.markdown;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Json;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Writes blocks of code, and reports JSON that was meant to parse and does not. */
final class CodeBlocks {
    private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?");
    /** An ellipsis, a comment or a placeholder marks a sketch. */
    private static final Pattern SKETCH = Pattern.compile("\\.\\.\\.|…|/[/*]|[:\\[,]\\s*+(<|\\{\\{|\\$\\{)");

    private static final Pattern SPACES = Pattern.compile("\\s+");

    private CodeBlocks() {}

    /** A block as it was written on a page, where its label may make it part of a specification. */
    static void write(PageBuilder builder, String info, String text, Location at) {
        if (info.isBlank()) {
            show(builder, "", text, true);
            return;
        }
        List<String> words = List.of(SPACES.split(info.strip()));
        String language = words.get(0);
        builder.fences.add(new Fence(at, words, text, builder.under));
        if (language.startsWith("json") && words.contains("invalid")) {
            builder.open("p")
                    .open("strong")
                    .label("Invalid example")
                    .close("strong")
                    .end("p");
        }
        boolean executable = language.equals("gherkin") || words.contains("check") || words.contains("example");
        String mark = executable ? builder.mark(new Placeholder.Fenced(at)) : "";
        builder.html.append(mark);
        show(builder, language, text, !executable);
        builder.html.append(mark);
        if (language.equalsIgnoreCase("json") && !executable && !words.contains("invalid")) {
            verify(builder, text, at);
        }
    }

    static void show(PageBuilder builder, String language, String text, boolean searchable) {
        if (language.equals("mermaid")) {
            builder.open("pre", "class", "mermaid").label(text).end("pre");
            return;
        }
        builder.open("pre").open("code", "class", language.isEmpty() ? "" : "language-" + language);
        (searchable ? builder.text(text) : builder.label(text)).close("code").end("pre");
    }

    private static void verify(PageBuilder builder, String text, Location at) {
        String json = text.strip();
        boolean complete = (json.startsWith("{") && json.endsWith("}")) || (json.startsWith("[") && json.endsWith("]"));
        if (!complete
                || Syntax.accepts(json)
                || SKETCH.matcher(STRING.matcher(json).replaceAll("\"\"")).find()) {
            return;
        }
        try {
            Json.parse(text, at.plus(1));
        } catch (InvalidInputException invalid) {
            builder.findings.add(invalid.toFinding(BuiltInRule.INVALID_JSON));
        }
    }

    /** Jackson's tokenizer alone, which starts far sooner than its mapper. It takes several values in a row too. */
    private static final class Syntax {
        private static final JsonFactory FACTORY = new JsonFactory();

        static boolean accepts(String json) {
            try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), json)) {
                while (parser.nextToken() != null) {
                    parser.skipChildren();
                }
                return true;
            } catch (JacksonException e) {
                return false;
            }
        }
    }
}
