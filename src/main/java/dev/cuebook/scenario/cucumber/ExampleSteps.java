package dev.cuebook.scenario.cucumber;

import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.feature.SchemaFeature;
import dev.cuebook.schema.Schema;
import dev.cuebook.spec.Example;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The steps that test examples and schemas, in any protocol. Public only because Cucumber calls them. */
public final class ExampleSteps {
    private final Spec spec;
    private final StepFactory factory;
    private @Nullable Example given;

    ExampleSteps(Spec spec, StepFactory factory) {
        this.spec = spec;
        this.factory = factory;
    }

    @Given("the example event")
    public void event(String json) {
        given = new Example(factory.docStringLocation(), json, Example.Form.EVENT, false, null);
    }

    @Given("the example trace")
    public void trace(String jsonLines) {
        given = new Example(factory.docStringLocation(), jsonLines, Example.Form.TRACE, false, null);
    }

    @Given("the example trace, which is complete")
    public void completeTrace(String jsonLines) {
        given = new Example(factory.docStringLocation(), jsonLines, Example.Form.COMPLETE_TRACE, false, null);
    }

    @Then("the example breaks no requirement")
    public void conforms() {
        verify(example());
    }

    @Then("the example breaks {string}")
    public void breaks(String id) {
        Example example = example();
        verify(new Example(example.location(), example.text(), example.form(), true, id));
    }

    @Then("the schema of {string} rejects each of these changes")
    public void rejects(String type, List<List<String>> changes) {
        Schema schema = spec.protocol().schemas().get(type);
        if (schema == null) {
            throw new AssertionError("no event is called " + type
                    + Suggestions.hint(type, spec.protocol().schemas().keySet()));
        }
        JsonNode original = Json.parse(example().text(), example().location().plus(1));
        for (List<String> change : changes.subList(1, changes.size())) {
            JsonNode event = original.deepCopy();
            apply(JsonPointer.compile(change.get(0)), change.get(1), event);
            if (schema.validate(event).isEmpty()) {
                throw new AssertionError(
                        "the schema of " + type + " accepts an event whose " + change.get(0) + " is " + change.get(1));
            }
        }
    }

    private void apply(JsonPointer pointer, String value, JsonNode event) {
        if (pointer.matches() || !(event.at(pointer.head()) instanceof ObjectNode parent)) {
            throw new AssertionError("the example has no object that could hold " + pointer);
        }
        String key = pointer.last().getMatchingProperty();
        if (value.equals(SchemaFeature.ABSENT)) {
            parent.remove(key);
        } else {
            parent.set(key, Json.parse(value, example().location()));
        }
    }

    private Example example() {
        if (given == null) {
            throw new AssertionError(
                    "there is no example yet; start with 'Given the example event' or 'Given the example trace'");
        }
        return given;
    }

    private void verify(Example example) {
        List<Finding> findings = spec.verify(example);
        if (!findings.isEmpty()) {
            throw new WrongExampleError(findings);
        }
    }

    /** Fails a step with findings that already know their lines. */
    static final class WrongExampleError extends AssertionError {
        private static final long serialVersionUID = 1L;

        private final transient List<Finding> findings;

        WrongExampleError(List<Finding> findings) {
            super(findings.get(0).message());
            this.findings = findings;
        }

        List<Finding> findings() {
            return findings;
        }
    }
}
