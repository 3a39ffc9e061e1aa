package dev.cuebook.protocol;

import dev.cuebook.expression.Expression;
import java.util.HashSet;
import dev.cuebook.finding.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;

/** Reads the {@code derive} of the front matter, and goes on after a mistake. */
final class DerivedFieldsReader {
    private final Map<String, Yaml> entries;
    private final List<InvalidInputException> mistakes;
    private final Map<String, DerivedFields.Field> fields = new LinkedHashMap<>();

    /** @param mistakes gets all that is wrong */
    DerivedFieldsReader(Map<String, Yaml> entries, List<InvalidInputException> mistakes) {
        this.entries = entries;
        this.mistakes = mistakes;
    }

    DerivedFields read() {
        entries.forEach((name, written) -> {
            try {
                fields.put(name, field(name, written));
            } catch (InvalidInputException invalid) {
                mistakes.add(invalid);
            }
        });
        return new DerivedFields(List.copyOf(fields.values()));
    }

    private DerivedFields.Field field(String name, Yaml written) {
        if (!name.matches("[^.*\\[\\]\\\\\\s]+")) {
            throw written.invalid("a derived field is named by one key, without dots, brackets or spaces; rename '" + name + "'");
        }
        if (!(written instanceof Yaml.Scalar)) {
            throw written.invalid("YAML reads this expression as a list or as keys; put it in double quotes");
        }
        var expression = Expression.compile(
                written.text(), written.location(), List.of(DerivedFields.EVENT, DerivedFields.ABSENT));
        Set<String> inputs = new HashSet<>();
        Set<FieldPath> sources = new LinkedHashSet<>();
        for (FieldPath path : pathsRead(expression)) {
            DerivedFields.Field input = fields.get(path.keys().get(0));
            if (input == null) {
                sources.add(path);
            } else {
                inputs.add(input.name());
                sources.addAll(input.sources());
            }
        }
        return new DerivedFields.Field(name, written.text(), written.location(), expression, inputs, List.copyOf(sources));
    }

    private static List<FieldPath> pathsRead(Expression expression) {
        return expression.reads().stream()
                .filter(keys -> keys.size() > 1 && keys.get(0).equals(DerivedFields.EVENT))
                .map(keys -> FieldPath.of(keys.subList(1, keys.size())))
                .toList();
    }

    /** Refuses to read a field that no schema has, or one that is derived only later: the expression would always be absent. */
    void verifyReads(Protocol protocol) {
        DefinedField sent = protocol.sentEvent(protocol.types().values());
        for (DerivedFields.Field field : fields.values()) {
            for (FieldPath path : pathsRead(field.expression())) {
                if (!field.inputs().contains(path.keys().get(0))) {
                    problemOf(path, field, sent, protocol).ifPresent(problem -> mistakes.add(field.expression().invalidRead(
                            Stream.concat(Stream.of(DerivedFields.EVENT), path.keys().stream()).toList(), problem)));
                }
            }
        }
    }

    private Optional<String> problemOf(FieldPath path, DerivedFields.Field reader, DefinedField sent, Protocol protocol) {
        String key = path.keys().get(0);
        DerivedFields.Field later = fields.get(key);
        if (later != null && !later.replacesSentField() && !sent.keys().contains(key)) {
            return Optional.of(key + " is derived only further down; move it above " + reader.name());
        }
        DefinedField reached = sent.towards(path);
        int depth = reached.path().keys().size();
        if (depth == path.keys().size() || protocol.types().values().stream().anyMatch(type -> later == null && type.has().contains(path))) {
            return Optional.empty();
        }
        Stream<String> earlier = fields.keySet().stream().takeWhile(name -> depth == 0 && !name.equals(reader.name()));
        return Optional.of("no schema has the field " + path.dotted()
                + Suggestions.hint(path.keys().get(depth), Stream.concat(reached.keys().stream(), earlier).toList()));
    }
}
