package dev.cuebook.schema;

import dev.cuebook.finding.Location;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.fastpath.FastValidator;
import dev.cuebook.schema.fastpath.FastValidator.Answer;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A compiled schema, whose verdicts are networknt's and whose wording is ours. Safe to share among threads. */
public final class Schema {
    private final SchemaNode root;
    private final RefResolver refs;
    private final Location location;
    private final FastValidator fastValidator;
    private final Supplier<NetworkntValidator.Compiled> compiler;
    private volatile NetworkntValidator.@Nullable Compiled compiled;

    Schema(
            SchemaNode root,
            RefResolver refs,
            Location location,
            FastValidator fastValidator,
            Supplier<NetworkntValidator.Compiled> compiler) {
        this.root = root;
        this.refs = refs;
        this.location = location;
        this.fastValidator = fastValidator;
        this.compiler = compiler;
    }

    public Location location() {
        return location;
    }

    /** Its JSON, and where that stands. */
    public SchemaNode root() {
        return root;
    }

    /** The whole value, from which its fields are reached. */
    public FieldSchemas fields() {
        return FieldSchemas.of(List.of(root), refs);
    }

    public boolean accepts(JsonNode value) {
        Answer answer = fastValidator.test(value);
        return answer == Answer.UNSURE ? fullValidator().accepts(value) : answer == Answer.VALID;
    }

    public List<Violation> validate(JsonNode event) {
        return validate(event, "");
    }

    /** One violation for each rejected value; {@code pointer} is where the value lies in its event. */
    public List<Violation> validate(JsonNode value, String pointer) {
        return fastValidator.test(value) == Answer.VALID
                ? List.of()
                : fullValidator().validate(value, pointer);
    }

    /** Declares which parts of a sample, which lies at a pointer in its event, decide whether it is valid. */
    public void declareDependencies(JsonNode sample, String pointer, ValueDependencies dependencies) {
        fastValidator.declareDependencies(sample, pointer, dependencies);
    }

    NetworkntValidator.Compiled fullValidator() {
        NetworkntValidator.Compiled known = compiled;
        if (known == null) {
            known = compiler.get();
            compiled = known;
        }
        return known;
    }
}
