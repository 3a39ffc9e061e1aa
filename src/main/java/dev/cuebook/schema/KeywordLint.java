package dev.cuebook.schema;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.schema.document.AuthorsAdvice;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import tools.jackson.databind.JsonNode;

/** Finds the keywords, at any depth of a schema, that a validator would ignore without a word. */
final class KeywordLint {
    private static final List<String> FORMATS = List.of(
            ("date date-time duration email hostname idn-email idn-hostname ipv4 ipv6 iri iri-reference json-pointer regex "
                            + "relative-json-pointer time uri uri-reference uri-template uuid")
                    .split(" "));

    /** Keywords that do nothing without one of some others. */
    private static final Map<String, List<String>> PARTNERS = Map.of(
            "then", List.of("if"),
            "else", List.of("if"),
            "if", List.of("then", "else"),
            "minContains", List.of("contains"),
            "maxContains", List.of("contains"));

    /** Words in a schema file that are near a keyword, and yet no mistake. */
    private static final Set<String> INTENDED = Set.of(
            "additionalItems",
            "dependencies",
            "id",
            "$id",
            "note",
            "notes",
            "when",
            "content",
            "comment",
            "$defs",
            "nullable");

    private static final Set<String> CONSTRAINTS = new TreeSet<>(List.of("type", "enum", "const", "$ref"));

    static {
        CONSTRAINTS.addAll(Keywords.SAME_VALUE);
        Keywords.BY_TYPE.values().forEach(CONSTRAINTS::addAll);
    }

    private KeywordLint() {}

    /** In a fragment of a page, every such keyword is a mistake. */
    static List<InvalidInputException> ofFragment(SchemaNode root, SchemaFiles files) {
        return find(root, files, KeywordLint::ignored);
    }

    /** A schema file may have keywords for other tools, so only those that look misspelt count. */
    static List<InvalidInputException> ofFile(SchemaNode root, SchemaFiles files) {
        return find(
                root,
                files,
                (schema, keyword) -> isKnown(keyword) || INTENDED.contains(keyword)
                        ? Optional.empty()
                        : Suggestions.nearest(keyword, CONSTRAINTS)
                                .map(meant ->
                                        keyword + " is no keyword, so it is ignored; did you mean " + meant + "?"));
    }

    /** Where {@code nullable: true} has no effect. One that has an effect has become a {@code type} by now. */
    static List<Location> nullablesIn(SchemaNode schema, SchemaFiles files) {
        List<Location> found = new ArrayList<>();
        if (schema.json().path("nullable").booleanValue(false)) {
            found.add(files.locate(schema.at("nullable")));
        }
        Keywords.subschemasOf(schema).forEach(within -> found.addAll(nullablesIn(within, files)));
        return found;
    }

    private static List<InvalidInputException> find(
            SchemaNode schema, SchemaFiles files, BiFunction<JsonNode, String, Optional<String>> problems) {
        List<InvalidInputException> found = new ArrayList<>();
        for (String keyword : schema.json().propertyNames()) {
            problems.apply(schema.json(), keyword)
                    .or(() -> malformedAdvice(schema.json(), keyword))
                    .ifPresent(
                            problem -> found.add(new InvalidInputException(files.locate(schema.at(keyword)), problem)));
        }
        Keywords.subschemasOf(schema).forEach(within -> found.addAll(find(within, files, problems)));
        return found;
    }

    private static Optional<String> malformedAdvice(JsonNode schema, String keyword) {
        return keyword.equals(AuthorsAdvice.KEYWORD)
                        && schema.path(keyword).isArray()
                        && !new AuthorsAdvice(schema.path(keyword)).isWellFormed()
                ? Optional.of(
                        "each entry of " + keyword + " is a text, or has the key text beside a minimum or a maximum")
                : Optional.empty();
    }

    private static boolean isKnown(String keyword) {
        return CONSTRAINTS.contains(keyword)
                || Keywords.ANNOTATIONS.contains(keyword)
                || keyword.equals("$defs")
                || keyword.startsWith("x-");
    }

    private static Optional<String> ignored(JsonNode schema, String keyword) {
        if (!isKnown(keyword)) {
            return Optional.of("unknown key " + keyword + hint(keyword, CONSTRAINTS, "keys"));
        }
        String format = Json.text(schema.path("format"));
        if (keyword.equals("format") && !FORMATS.contains(format)) {
            return Optional.of("unknown format " + format + hint(format, FORMATS, "formats"));
        }
        List<String> partners = PARTNERS.getOrDefault(keyword, List.of(keyword));
        if (partners.stream().noneMatch(schema::has)) {
            return Optional.of(keyword + " has no effect without " + String.join(" or ", partners) + " beside it");
        }
        List<String> types = Json.items(schema.path("type")).stream()
                .map(type -> Json.text(type).replace("integer", "number"))
                .toList();
        return Keywords.BY_TYPE.entrySet().stream()
                .filter(type ->
                        schema.has("type") && type.getValue().contains(keyword) && !types.contains(type.getKey()))
                .findFirst()
                .map(type -> keyword + " applies to the type " + type.getKey()
                        + ", which the type beside it rules out, so it has no effect");
    }

    private static String hint(String typed, Iterable<String> known, String noun) {
        String hint = Suggestions.hint(typed, known);
        return hint.isEmpty() ? "; the " + noun + " are " + String.join(", ", known) : hint;
    }
}
