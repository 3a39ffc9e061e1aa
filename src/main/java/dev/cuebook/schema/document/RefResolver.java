package dev.cuebook.schema.document;

import dev.cuebook.finding.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds where a schema's references lead. {@link SchemaFiles} is the resolver for the schemas of a project. */
public interface RefResolver {
    /** For JSON that lies in no project, whose references are not followed. */
    RefResolver NONE = new RefResolver() {
        @Override
        public Optional<SchemaNode> follow(SchemaNode from, String keyword) {
            return Optional.empty();
        }

        @Override
        public Draft draftOf(SchemaNode subschema) {
            return Draft.V2020;
        }
    };

    /**
     * The target of one of {@link Keywords#REFERENCES}; none if the subschema lacks it, or it names a draft's meta-schema.
     *
     * @throws InvalidInputException if there is nothing at that address
     */
    Optional<SchemaNode> follow(SchemaNode from, String keyword);

    /**
     * The draft in which a subschema is written.
     *
     * @throws InvalidInputException if its {@code $schema} is unknown
     */
    Draft draftOf(SchemaNode subschema);

    /** The target of a subschema's {@code $ref}. */
    default Optional<SchemaNode> follow(SchemaNode subschema) {
        return follow(subschema, "$ref");
    }

    /** The targets of all its references. A dynamic reference is read as it stands in its own file. */
    default List<SchemaNode> targets(SchemaNode subschema) {
        List<SchemaNode> targets = new ArrayList<>();
        for (String keyword : Keywords.REFERENCES) {
            follow(subschema, keyword).ifPresent(targets::add);
        }
        return targets;
    }

    /** Whether it has a {@code $ref} in a draft before 2019-09, where validators ignore the keywords beside one. */
    default boolean ignoresKeywordsBesideRef(SchemaNode subschema) {
        return subschema.json().has("$ref") && draftOf(subschema).isBefore(Draft.V2019);
    }
}
