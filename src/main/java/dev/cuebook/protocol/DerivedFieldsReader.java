package dev.cuebook.protocol;

import dev.cuebook.expression.Expression;
import dev.cuebook.expression.Shape;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
            throw written.invalid(
                    "a derived field is named by one key, without dots, brackets or spaces; rename '" + name + "'");
        }
        var expression = Expression.compile(written, List.of(DerivedFields.EVENT, DerivedFields.ABSENT));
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
        return new DerivedFields.Field(
                name, written.text(), written.location(), expression, inputs, List.copyOf(sources));
    }

    private static List<FieldPath> pathsRead(Expression expression) {
        return expression.reads().stream()
                .filter(keys -> keys.size() > 1 && keys.get(0).equals(DerivedFields.EVENT))
                .map(keys -> FieldPath.of(keys.subList(1, keys.size())))
                .toList();
    }

    /** Refuses an expression that could never work, as one that reads a field which no schema has: it would always be absent. */
    void verify(Protocol protocol) {
        List<DerivedFields.Field> all = protocol.derived().all();
        for (int i = 0; i < all.size(); i++) {
            DefinedField event =
                    DefinedField.whole(protocol, protocol.types().values(), new DerivedFields(all.subList(0, i)));
            try {
                all.get(i)
                        .expression()
                        .verify(Map.of(
                                DerivedFields.EVENT, new Input(event, all.get(i)),
                                DerivedFields.ABSENT,
                                        new Input(
                                                DefinedField.leftOpen(FieldPath.of(DerivedFields.ABSENT)),
                                                all.get(i))));
            } catch (InvalidInputException invalid) {
                mistakes.add(invalid);
            }
        }
    }

    /** What the schemas say of the event that one expression reads, or of a part of that event. */
    private final class Input implements Shape {
        private final DefinedField field;
        private final DerivedFields.Field reader;

        Input(DefinedField field, DerivedFields.Field reader) {
            this.field = field;
            this.reader = reader;
        }

        @Override
        public Optional<String> whyNoKey(String key) {
            DerivedFields.Field later =
                    field.path().keys().isEmpty() && !field.keys().contains(key) ? fields.get(key) : null;
            if (later != null && !later.replacesSentField() && !later.hidesKey()) {
                return Optional.of(key + " is derived only further down; move it above " + reader.name());
            }
            return field.child(key).isPresent()
                    ? Optional.empty()
                    : Optional.of(
                            "no schema has the field " + below(key).dotted() + Suggestions.hint(key, field.keys()));
        }

        private FieldPath below(String key) {
            return FieldPath.of(
                    Stream.concat(field.path().keys().stream(), Stream.of(key)).toList());
        }

        @Override
        public Shape key(String key) {
            return new Input(field.child(key).orElseGet(() -> DefinedField.leftOpen(below(key))), reader);
        }

        @Override
        public Shape anyItem() {
            return key(FieldPath.EVERY);
        }

        /** The whole event is at hand, so nothing is noted. */
        @Override
        public void readWhole() {}

        @Override
        public boolean mayBe(String type) {
            return field.mayBe(type);
        }
    }
}
