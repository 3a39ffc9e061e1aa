package dev.cuebook.scenario.cucumber;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.scenario.run.InvalidStepException;
import dev.cuebook.spec.DeclaredStep;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import io.cucumber.core.backend.Backend;
import io.cucumber.core.backend.CucumberInvocationTargetException;
import io.cucumber.core.backend.Glue;
import io.cucumber.core.backend.ParameterInfo;
import io.cucumber.core.backend.ParameterTypeDefinition;
import io.cucumber.core.backend.Snippet;
import io.cucumber.core.backend.StepDefinition;
import io.cucumber.core.backend.TypeResolver;
import io.cucumber.cucumberexpressions.ParameterType;
import io.cucumber.docstring.DocString;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Gives Cucumber the steps that a specification declares, beside those that the Java backend finds. */
record DeclaredStepBackend(
        Backend java, List<DeclaredStep> steps, Map<String, String> textParameters, StepFactory factory)
        implements Backend {
    @Override
    public void loadGlue(Glue glue, List<URI> packages) {
        java.loadGlue(glue, packages);
        textParameters.forEach(
                (name, regex) -> glue.addParameterType(new TextParameter(DeclaredStep.textParameter(name, regex))));
        steps.forEach(step -> glue.addStepDefinition(new Definition(step, factory)));
    }

    @Override
    public void buildWorld() {
        java.buildWorld();
    }

    @Override
    public void disposeWorld() {
        java.disposeWorld();
    }

    @Override
    public Snippet getSnippet() {
        return java.getSnippet();
    }

    private record Definition(DeclaredStep step, StepFactory factory) implements StepDefinition {
        @Override
        public void execute(Object[] arguments) {
            try {
                Optional<JsonNode> docString = Stream.of(arguments)
                        .filter(DocString.class::isInstance)
                        .map(DocString.class::cast)
                        .map(this::valueOf)
                        .findFirst();
                step.commandsFor(factory.stepText(), docString).forEach(factory.environment()::send);
            } catch (InvalidInputException notJson) {
                throw thrownByStep(new InvalidStepException(
                        notJson.toFinding(BuiltInRule.INVALID_SCENARIO).message()));
            } catch (RuntimeException e) {
                throw thrownByStep(e);
            }
        }

        /** Cucumber takes any other exception for a fault of the backend. */
        private RuntimeException thrownByStep(RuntimeException cause) {
            return new CucumberInvocationTargetException(this, new InvocationTargetException(cause));
        }

        private JsonNode valueOf(DocString text) {
            return "json".equals(text.getContentType())
                    ? EventJson.parse(text.getContent(), factory.docStringLocation())
                    : Json.MAPPER.stringNode(text.getContent());
        }

        @Override
        public List<ParameterInfo> parameterInfos() {
            List<ParameterInfo> parameters =
                    new ArrayList<>(Collections.nCopies(step.parameterCount(), new Parameter(Object.class)));
            if (step.takesDocString()) {
                parameters.add(new Parameter(DocString.class));
            }
            return parameters;
        }

        @Override
        public String getPattern() {
            return step.expression();
        }

        @Override
        public boolean isDefinedAt(StackTraceElement frame) {
            return false;
        }

        @Override
        public String getLocation() {
            return step.location().toString();
        }
    }

    private record Parameter(Type type) implements ParameterInfo {
        @Override
        public Type getType() {
            return type;
        }

        @Override
        public boolean isTransposed() {
            return false;
        }

        @Override
        public TypeResolver getTypeResolver() {
            return () -> type;
        }
    }

    private record TextParameter(ParameterType<?> parameterType) implements ParameterTypeDefinition {

        @Override
        public boolean isDefinedAt(StackTraceElement frame) {
            return false;
        }

        @Override
        public String getLocation() {
            return parameterType.getName();
        }
    }
}
