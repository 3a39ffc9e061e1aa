package dev.cuebook.conformance.analysis;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.finding.Limit;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Puts events of one type to the selectors and tests of every check, having worked out once what the type decides. */
public final class SelectorEvaluator {
    private record Condition(int duty, int bit, Predicate<ValidatedEvent> holds) {}

    private final List<BoundCheck> duties;
    private final List<Condition> conditions = new ArrayList<>();
    private final List<BoundCheck> testing = new ArrayList<>();
    private final List<FieldPath> read = new ArrayList<>();
    private final SelectorMatches plain;

    SelectorEvaluator(String type, int rank, List<BoundCheck> duties) {
        this.duties = duties;
        char[] bits = new char[duties.size()];
        for (BoundCheck duty : duties) {
            Check check = duty.check();
            Map.of(
                            SelectorMatches.SUBJECT,
                            check.subject,
                            SelectorMatches.ANCHOR,
                            check.anchor,
                            SelectorMatches.OTHER,
                            check.other)
                    .forEach((bit, selector) -> {
                        Predicate<ValidatedEvent> condition =
                                selector.conditions().get(type);
                        if (Selector.ALWAYS.equals(condition)) {
                            bits[duty.index()] = (char) (bits[duty.index()] | bit);
                        } else if (condition != null) {
                            conditions.add(new Condition(duty.index(), bit, condition));
                            read.addAll(selector.reads());
                        }
                    });
            if (check.test != null) {
                testing.add(duty);
            }
        }
        this.plain = marks(type, rank, bits);
    }

    SelectorMatches marks(ValidatedEvent reading) {
        if (conditions.isEmpty()) {
            return plain;
        }
        char[] bits = plain.bits().toCharArray();
        for (Condition condition : conditions) {
            if (condition.holds().test(reading)) {
                bits[condition.duty()] = (char) (bits[condition.duty()] | condition.bit());
            }
        }
        return marks(plain.type(), plain.rank(), bits);
    }

    private SelectorMatches marks(String type, int rank, char[] bits) {
        return new SelectorMatches(
                type, rank, plays(Check.Role.ENDING, bits), plays(Check.Role.UNIQUE, bits), new String(bits));
    }

    private boolean plays(Check.Role role, char[] bits) {
        return duties.stream()
                .anyMatch(duty -> duty.check().role == role && (bits[duty.index()] & SelectorMatches.SUBJECT) != 0);
    }

    List<PendingFailure> charges(ValidatedEvent reading, SelectorMatches marks) {
        List<PendingFailure> charges = List.of();
        for (BoundCheck duty : testing) {
            if (marks.has(duty.index(), SelectorMatches.SUBJECT)) {
                List<CheckFailure> faults =
                        Objects.requireNonNull(duty.check().test).apply(reading);
                for (int i = 0; i < Math.min(faults.size(), Limit.FAULTS.max()); i++) {
                    charges = charges.isEmpty() ? new ArrayList<>() : charges;
                    charges.add(new PendingFailure(duty.index(), faults.get(i)));
                }
            }
        }
        return charges;
    }

    /** Says what a sample's marks and charges rest on. */
    void guard(JsonNode sample, SelectorMatches marks, ValueDependencies dependencies) {
        read.forEach(field -> dependencies.dependOn(field.pointer()));
        testing.stream()
                .filter(duty -> marks.has(duty.index(), SelectorMatches.SUBJECT))
                .forEach(duty -> duty.check().guard.accept(sample, dependencies));
    }

    public static boolean enough(List<CheckFailure> faults) {
        return faults.size() >= Limit.FAULTS.max();
    }
}
