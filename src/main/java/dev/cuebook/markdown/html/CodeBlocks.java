package dev.cuebook.markdown.html;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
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
record CodeBlocks(HtmlBuffer out, List<Finding> findings) {
    private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?");
    /** An ellipsis, a comment or a placeholder marks a sketch. */
    private static final Pattern SKETCH = Pattern.compile("\\.\\.\\.|…|/[/*]|[:\\[,]\\s*+(<|\\{\\{|\\$\\{)");

    /** A fenced block. One whose label may make it part of a specification is marked for the site, and not indexed. */
    void writeFence(List<String> label, String text, Location at) {
        String language = label.isEmpty() ? "" : label.get(0);
        if (language.equals("math")) {
            writeFormula(text.strip());
            return;
        }
        if (language.startsWith("json") && label.contains("invalid")) {
            out.open("p")
                    .open("strong")
                    .unindexedText("Invalid example")
                    .close("strong")
                    .closeBlock("p");
        }
        if (language.equals("gherkin")
                || label.contains("check")
                || label.contains("fault")
                || label.contains("example")) {
            String mark = out.mark(new Placeholder.ExecutableFence(at));
            out.markup(mark);
            writeUnindexed(language, text);
            out.markup(mark);
            return;
        }
        write(language, text);
        if (language.equalsIgnoreCase("json") && !label.contains("invalid")) {
            checkJson(text, at);
        }
    }

    /** The TeX as it was written, which the theme's script typesets. */
    void writeFormula(String tex) {
        out.open("p")
                .open("span", "data-math", "display")
                .text(tex)
                .close("span")
                .closeBlock("p");
    }

    /** Code that a search finds, unless it is a diagram. */
    void write(String language, String text) {
        out.index(language.equals("mermaid") ? "" : text);
        writeUnindexed(language, text);
    }

    private void writeUnindexed(String language, String text) {
        if (language.equals("mermaid")) {
            out.open("pre", "class", "mermaid").unindexedText(text);
        } else {
            out.open("pre")
                    .open("code", "class", language.isEmpty() ? "" : "language-" + language)
                    .unindexedText(text)
                    .close("code");
        }
        out.closeBlock("pre");
    }

    private void checkJson(String text, Location at) {
        String json = text.strip();
        boolean complete = (json.startsWith("{") && json.endsWith("}")) || (json.startsWith("[") && json.endsWith("]"));
        if (!complete
                || JsonSyntax.accepts(json)
                || SKETCH.matcher(STRING.matcher(json).replaceAll("\"\"")).find()) {
            return;
        }
        try {
            Json.parse(text, at.plus(1));
        } catch (InvalidInputException invalid) {
            findings.add(invalid.toFinding(BuiltInRule.INVALID_JSON));
        }
    }

    /** Jackson's tokenizer alone, which starts far sooner than its mapper. It takes several values in a row too. */
    private static final class JsonSyntax {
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
