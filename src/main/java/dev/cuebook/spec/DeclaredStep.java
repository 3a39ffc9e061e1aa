package dev.cuebook.spec;

import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import io.cucumber.cucumberexpressions.Argument;
import io.cucumber.cucumberexpressions.CucumberExpression;
import io.cucumber.cucumberexpressions.CucumberExpressionException;
import io.cucumber.cucumberexpressions.Expression;
import io.cucumber.cucumberexpressions.ExpressionFactory;
import io.cucumber.cucumberexpressions.Group;
import io.cucumber.cucumberexpressions.ParameterType;
import io.cucumber.cucumberexpressions.ParameterTypeRegistry;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One entry of a {@code yaml steps} block: a Cucumber expression, and the commands that it sends to a driver. */
public final class DeclaredStep {
    /** The name of the parameter type for any JSON value, and what its text looks like. */
    public static final Map.Entry<String, String> JSON = Map.entry("json", "[-\\d\"\\[{tfn].*");

    private static final String DOC_STRING = "$docstring";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$(?:\\d+|docstring)");
    private static final Pattern BUILT_IN = Pattern.compile("the (?:example|schema of) .*");

    /** What a driver is told to do, with the step's values put in. */
    public record Command(String name, JsonNode arguments) {}

    private final Expression expression;
    private final Yaml commands;

    /** @throws InvalidInputException at the line of its first mistake */
    DeclaredStep(String written, Yaml commands) {
        this.expression = compile(written, commands);
        this.commands = commands;
        verifyCommands();
        verifyPlaceholders();
    }

    /** A parameter type that gives its text as it stands. */
    public static ParameterType<String> textParameter(String name, String regex) {
        return new ParameterType<>(name, regex, String.class, (String text) -> text, false, false);
    }

    private static Expression compile(String written, Yaml where) {
        var types = new ParameterTypeRegistry(Locale.ENGLISH);
        types.defineParameterType(textParameter(JSON.getKey(), JSON.getValue()));
        if (written.isBlank() || BUILT_IN.matcher(written).matches()) {
            throw where.invalid(
                    "a step cannot be empty, or begin with 'the example' or 'the schema of' as Cuebook's own do");
        }
        try {
            if (new ExpressionFactory(types).createExpression(written) instanceof CucumberExpression expression) {
                return expression;
            }
        } catch (CucumberExpressionException | PatternSyntaxException wrong) {
            // Cucumber quotes the expression and points into it, then says what is wrong.
            String problem = String.valueOf(wrong.getMessage())
                    .lines()
                    .dropWhile(line -> !line.strip().startsWith("^"))
                    .skip(1)
                    .findFirst()
                    .orElse("");
            throw where.invalid("'" + written + "' is no Cucumber expression. " + problem
                    + " Parameters are {string}, {word}, {int}, {float} and {json}; a backslash escapes ( { and /");
        }
        throw where.invalid("'" + written
                + "' reads as a regular expression; write a Cucumber expression, without ^, $ or / at its ends");
    }

    private void verifyCommands() {
        if (commands.items().isEmpty()
                || !commands.items().stream()
                        .allMatch(item ->
                                item instanceof Yaml.Mapping && item.entries().size() == 1)) {
            throw commands.invalid(
                    "a step sends one command, written as 'name: {argument: value}', or a list of those");
        }
        // Yaml.entries throws unless each command's arguments are keys and values.
        commands.items().forEach(item -> item.entries().values().forEach(Yaml::entries));
    }

    private void verifyPlaceholders() {
        List<String> offered = IntStream.rangeClosed(1, parameterCount())
                .mapToObj(number -> "$" + number)
                .toList();
        for (Yaml.Scalar word : unquotedWords(commands).toList()) {
            if (!isPlaceholder(word) && PLACEHOLDER.matcher(word.value()).find()) {
                throw word.invalid("'" + word.value()
                        + "' cannot hold an argument, which is always a whole value; quote it if it is meant as text");
            }
            if (isPlaceholder(word) && !word.value().equals(DOC_STRING) && !offered.contains(word.value())) {
                throw word.invalid("there is no " + word.value() + "; this step has "
                        + (offered.isEmpty() ? "no parameter" : String.join(", ", offered)));
            }
        }
        for (String placeholder : offered) {
            if (!uses(placeholder)) {
                throw commands.invalid(
                        "parameter " + placeholder + " is never sent; use it as a value, or remove it from the step");
            }
        }
    }

    /** Every value that has no quotes. A key that looks like a placeholder is refused on the way. */
    private static Stream<Yaml.Scalar> unquotedWords(Yaml yaml) {
        if (yaml instanceof Yaml.Scalar scalar) {
            return Stream.of(scalar).filter(Yaml.Scalar::plain);
        }
        if (yaml instanceof Yaml.Sequence) {
            return yaml.items().stream().flatMap(DeclaredStep::unquotedWords);
        }
        yaml.entries().forEach((key, value) -> {
            if (PLACEHOLDER.matcher(key).matches()) {
                throw value.invalid(key + " stands as a key; an argument can only be a value");
            }
        });
        return yaml.entries().values().stream().flatMap(DeclaredStep::unquotedWords);
    }

    private static boolean isPlaceholder(Yaml yaml) {
        return yaml instanceof Yaml.Scalar word
                && word.plain()
                && PLACEHOLDER.matcher(word.value()).matches();
    }

    private boolean uses(String placeholder) {
        return unquotedWords(commands).anyMatch(word -> word.value().equals(placeholder));
    }

    public String expression() {
        return expression.getSource();
    }

    /** The plain words of its expression, with and without their optional parts. */
    public Stream<String> words() {
        String both =
                expression().replaceAll("\\(.*?\\)", "") + " " + expression().replaceAll("[()]", "");
        return Stream.of(both.split("[\\s/,]+")).filter(word -> word.matches("[\\p{L}\\d_-]+"));
    }

    public Location location() {
        return commands.location();
    }

    public int parameterCount() {
        return Group.parse(expression.getRegexp()).size();
    }

    public boolean takesDocString() {
        return uses(DOC_STRING);
    }

    public boolean matches(String step) {
        return expression.getRegexp().matcher(step).matches();
    }

    /** Its commands on one line, whatever their layout in the page. */
    public String commandsAsText() {
        return commands.items().stream().map(item -> Json.of(item).toString()).collect(Collectors.joining(", "));
    }

    /**
     * The commands for a step that it {@link #matches}.
     *
     * @throws InvalidInputException if what stands for {@code {json}} is not JSON
     */
    public List<Command> commandsFor(String step, Optional<JsonNode> docString) {
        Map<String, JsonNode> values = new HashMap<>();
        expression.match(step).forEach(argument -> values.put("$" + (values.size() + 1), valueOf(argument)));
        docString.ifPresent(value -> values.put(DOC_STRING, value));
        return commands.items().stream()
                .flatMap(item -> item.entries().entrySet().stream())
                .map(command -> new Command(command.getKey(), filledObject(command.getValue(), values)))
                .toList();
    }

    private JsonNode valueOf(Argument<?> argument) {
        String written = argument.getGroup().getValue();
        if (argument.getParameterType().getName().equals(JSON.getKey())) {
            return EventJson.parse(written, location());
        }
        // Cucumber's own {float} would round the number.
        return argument.getValue() instanceof Number
                ? Json.MAPPER.getNodeFactory().numberNode(new BigDecimal(written.replace(",", "")))
                : Json.MAPPER.stringNode(String.valueOf(argument.getValue()));
    }

    private static JsonNode filledObject(Yaml yaml, Map<String, JsonNode> values) {
        ObjectNode object = Json.MAPPER.createObjectNode();
        yaml.entries().forEach((key, value) -> object.set(key, filled(value, values)));
        return object;
    }

    private static JsonNode filled(Yaml yaml, Map<String, JsonNode> values) {
        if (yaml instanceof Yaml.Mapping) {
            return filledObject(yaml, values);
        }
        if (yaml instanceof Yaml.Sequence) {
            return Json.MAPPER
                    .createArrayNode()
                    .addAll(yaml.items().stream()
                            .map(item -> filled(item, values))
                            .toList());
        }
        return isPlaceholder(yaml) ? Objects.requireNonNull(values.get(yaml.text())) : Json.of(yaml);
    }
}
