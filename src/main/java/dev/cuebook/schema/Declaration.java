package dev.cuebook.schema;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.project.Project;
import dev.cuebook.schema.document.ApiDocument;
import dev.cuebook.schema.document.Draft;
import dev.cuebook.schema.document.SchemaText;
import dev.cuebook.text.EventJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a file says that it is. This is read from its text, so that a file with a mistake still says it. */
public enum Declaration {
    /** It has a {@code $schema}, which names a draft unless the file is JSON in {@code schemas/}. */
    SCHEMA,
    /** It has {@code openapi: 3.x}, or {@code asyncapi: 2.x} or {@code 3.x}. */
    API_DOCUMENT,
    NONE;

    private static final Pattern JSON_OBJECT = Pattern.compile("[^{\\w]*+\\{");
    private static final Pattern SCHEMA_IN_JSON = Pattern.compile("\"\\$schema\"\\s*:\\s*\"([^\"]+)\"");
    private static final Pattern API_IN_JSON =
            Pattern.compile("\"(?:openapi\"\\s*:\\s*\"?3|asyncapi\"\\s*:\\s*\"?[23])\\.");

    /** A key at the top of YAML, perhaps after a byte-order mark. */
    private static final String TOP_KEY = "(?m)^[\\x80-\\xFF]*+[\"']?";

    private static final Pattern SCHEMA_IN_YAML = Pattern.compile(TOP_KEY + "\\$schema[\"']? *: *[\"']?([^\\s\"']+)");
    private static final Pattern API_IN_YAML =
            Pattern.compile(TOP_KEY + "(?:openapi[\"']? *: *[\"']?3|asyncapi[\"']? *: *[\"']?[23])\\.");

    /** Only a file that is JSON, YAML or has no extension can say anything. */
    public static Declaration of(Project project, Path file) {
        String name = String.valueOf(file.getFileName());
        boolean yaml = SchemaText.isYaml(file);
        try {
            if ((!yaml && !name.endsWith(".json") && name.matches(".*\\.[A-Za-z]\\w*"))
                    || Files.size(file) > Limit.PAGE_SIZE.max()) {
                return NONE;
            }
            // The file may be no text at all, so it is not decoded. Without its zero bytes, UTF-16 reads as ASCII too.
            String text = new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1).replace("\0", "");
            if (!yaml && !JSON_OBJECT.matcher(text).lookingAt()) {
                return NONE;
            }
            Matcher schema = (yaml ? SCHEMA_IN_YAML : SCHEMA_IN_JSON).matcher(text);
            if (yaml ? API_IN_YAML.matcher(text).find() : isApiInJson(text)) {
                return API_DOCUMENT;
            }
            return schema.find()
                            && ((!yaml && file.startsWith(project.schemas()))
                                    || Draft.named(schema.group(1).replace("\\", ""))
                                            .isPresent())
                    ? SCHEMA
                    : NONE;
        } catch (IOException e) {
            throw CannotRunException.cannot("read", project.name(file), e);
        }
    }

    /** The key must be at the top: a package.json may have it further in. */
    private static boolean isApiInJson(String text) {
        return API_IN_JSON.matcher(text).find()
                && Optional.ofNullable(EventJson.parseOrNull(text.substring(text.indexOf('{'))))
                        .flatMap(ApiDocument::formatOf)
                        .isPresent();
    }
}
