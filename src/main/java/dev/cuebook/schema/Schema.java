package dev.cuebook.schema;

import dev.cuebook.finding.Location;
import dev.cuebook.schema.FastValidator.Answer;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A compiled schema, whose verdicts are networknt's and whose wording is ours. Safe to share among threads. */
public final class Schema {
    private final SchemaNode part;
    private final Field fields;
    private final Location location;
    private final FastValidator fastValidator;
    private final Supplier<NetworkntValidator.Compiled> compiler;
    private volatile NetworkntValidator.@Nullable Compiled compiled;

    Schema(
            SchemaNode part,
            Field fields,
            Location location,
            FastValidator fastValidator,
            Supplier<NetworkntValidator.Compiled> compiler) {
        this.part = part;
        this.fields = fields;
        this.location = location;
        this.fastValidator = fastValidator;
        this.compiler = compiler;
    }

    public Location location() {
        return location;
    }

    /** Its JSON, and where that stands. */
    public SchemaNode part() {
        return part;
    }

    public Field fields() {
        return fields;
    }

    public boolean accepts(JsonNode value) {
        Answer answer = fastCheck(value);
        return answer == Answer.UNSURE ? fullValidator().validate(value, "").isEmpty() : answer == Answer.FITS;
    }

    public List<Violation> validate(JsonNode event) {
        return validate(event, "");
    }

    /** One violation for each faulty value; {@code pointer} is where the value lies in its event. */
    public List<Violation> validate(JsonNode value, String pointer) {
        return fastCheck(value) == Answer.FITS ? List.of() : fullValidator().validate(value, pointer);
    }

    /** Says what its verdict on a sample, which lies at a pointer in its event, rests on. */
    public void declareDependencies(JsonNode sample, String pointer, ValueDependencies dependencies) {
        fastValidator.declareDependencies(sample, pointer, dependencies);
    }

    Answer fastCheck(JsonNode value) {
        return fastValidator.test(value);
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
