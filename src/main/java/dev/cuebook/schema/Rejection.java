package dev.cuebook.schema;

import com.networknt.schema.path.NodePath;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import dev.cuebook.schema.document.AuthorsAdvice;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One of networknt's errors, traced back to the schema as it is written. It becomes a {@link Violation}.
 *
 * @param expected the argument of its keyword, as text: the types or values that would have done
 */
record Rejection(com.networknt.schema.Error error, KeywordSource origin, List<String> expected) {
    private static final int MOST_EXPECTED_SHOWN = 40;

    /**
     * A branch of a {@code oneOf} or an {@code anyOf}.
     *
     * @param depth how many keys lead to the value that it judges
     */
    record Branch(SchemaNode list, int index, int depth) {}

    /**
     * Where a keyword stands.
     *
     * @param location null unless that is in a schema file
     * @param branches those on the way to it, outermost first
     * @param argument its value; missing where the way leads through a meta-schema or a dynamic reference
     */
    record KeywordSource(@Nullable Location location, AuthorsAdvice advice, List<Branch> branches, JsonNode argument) {

        /** Retraces the keywords that networknt went through from the root of a schema. */
        static KeywordSource of(NodePath path, SchemaNode root, SchemaFiles files) {
            List<Branch> branches = new ArrayList<>();
            SchemaNode schema = root;
            SchemaNode place = root;
            int depth = 0;
            int steps = path.getNameCount();
            for (int i = 0; i < steps; i++) {
                String keyword = path.getName(i);
                schema = place;
                place = Keywords.REFERENCES.contains(keyword)
                        ? files.follow(schema, keyword).orElse(schema.at(keyword))
                        : schema.at(keyword);
                if (i + 1 < steps && path.getElement(i + 1) instanceof Integer index) {
                    if (keyword.equals("oneOf") || keyword.equals("anyOf")) {
                        branches.add(new Branch(place, index, depth));
                    }
                    place = place.at(path.getName(++i));
                } else if (i + 1 < steps && Keywords.BY_NAME.contains(keyword)) {
                    place = place.at(path.getName(++i));
                }
                if (Keywords.INNER_VALUE.contains(keyword)
                        || keyword.equals("properties")
                        || keyword.equals("patternProperties")) {
                    depth++;
                }
            }
            SchemaNode written = place.json().isMissingNode() ? schema : place;
            return new KeywordSource(
                    written.json().isMissingNode() || files.isInFragment(written) ? null : files.locate(written),
                    new AuthorsAdvice(schema.json().path(AuthorsAdvice.KEYWORD)),
                    branches,
                    place.json());
        }
    }

    Rejection(com.networknt.schema.Error error, KeywordSource origin) {
        this(
                error,
                origin,
                Json.items(
                                origin.argument().isMissingNode()
                                        ? Objects.requireNonNullElse(error.getSchemaNode(), origin.argument())
                                        : origin.argument())
                        .stream()
                        .map(Json::text)
                        .toList());
    }

    String keyword() {
        return String.valueOf(error.getKeyword());
    }

    /** The keys that lead to the value that the keyword judged. */
    List<String> keys() {
        return Json.keys(error.getInstanceLocation().toString());
    }

    /** Whether its keyword lists the types or the values that would do. */
    boolean listsChoices() {
        return Set.of("type", "enum", "const").contains(keyword());
    }

    /** Whether it is a {@code oneOf} that no branch fits, which the branches' own errors explain. */
    boolean fitsNoBranch() {
        return keyword().equals("oneOf")
                && String.valueOf(error.getArguments()[0]).equals("0");
    }

    /** @param value all that was validated, which lies at {@code pointer} in its event */
    Violation toViolation(JsonNode value, String pointer) {
        String at = error.getInstanceLocation().toString();
        boolean aboutAKey = error.getProperty() != null
                && Set.of("required", "additionalProperties").contains(keyword());
        String rejected = pointer + (aboutAKey ? Json.child(at, error.getProperty()) : at);
        return new Violation(rejected, describe(Json.dotted(rejected), value.at(at)), origin.location());
    }

    private Message describe(String field, JsonNode value) {
        String written = origin.advice().about(value);
        String advice = written.isEmpty() ? "" : " (" + written + ")";
        String rule = String.join(" or ", expected.subList(0, Math.min(expected.size(), MOST_EXPECTED_SHOWN)))
                + (expected.size() > MOST_EXPECTED_SHOWN ? " or …" : "");
        String is = field + (value.isMissingNode() ? " is wrong" : " is " + Json.show(value));
        return switch (keyword()) {
            case "required" -> Message.of(field + " is missing" + advice);
            case "additionalProperties" -> Message.of(field + " is not allowed" + advice);
            case "type", "enum", "const" -> new Message(is, "expected " + rule + advice);
            case "format" -> new Message(is, "expected the format " + rule + advice);
            case "minimum" -> new Message(is, "expected at least " + rule + advice);
            case "maximum" -> new Message(is, "expected at most " + rule + advice);
            case "oneOf" -> new Message(is, "it fits " + fittingBranches() + ", but must fit exactly one" + advice);
            default -> Message.of(is + "; it " + error.getMessage() + advice);
        };
    }

    /** Each by its title, the name that it refers to, or its number. */
    private String fittingBranches() {
        List<String> names = new ArrayList<>();
        for (String index : String.valueOf(error.getArguments()[1]).split(", ")) {
            JsonNode branch = origin.argument().path(Integer.parseInt(index));
            String name = Json.text(branch.path(branch.has("title") ? "title" : "$ref"))
                    .replaceFirst(".*#.*/", "");
            names.add(name.isEmpty() ? "option " + (Integer.parseInt(index) + 1) : name);
        }
        return String.join(" and ", names);
    }
}
