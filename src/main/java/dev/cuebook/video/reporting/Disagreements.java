package dev.cuebook.video.reporting;

import dev.cuebook.finding.Location;
import dev.cuebook.scenario.run.Disagreement;
import dev.cuebook.scenario.run.Objection;
import dev.cuebook.text.Json;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Finds the line of the declaration that a failure of the sound reference player comes from. */
public final class Disagreements {
    private Disagreements() {}

    public static Disagreement about(Objection objection, ReferencePlayer player) {
        Reporting reporting = player.reporting();
        Function<Location, String> at =
                line -> player.bundled() ? "on the page that `cuebook init . --player` writes" : "at " + line;
        List<SendRule> rules = reporting.rulesOf(objection.type()).toList();
        if (rules.isEmpty()) {
            return new Disagreement("does not send " + objection.type(), "add it " + at.apply(reporting.location()));
        }
        if (objection.pointer() == null) {
            return new Disagreement(
                    null,
                    "change when it sends " + objection.type() + " "
                            + at.apply(rules.get(0).on()));
        }
        String name = Json.dotted(objection.pointer());
        Predicate<SendRule> declares = rule -> reporting
                .fieldsOf(rule)
                .anyMatch(field -> field.path().pointer().equals(objection.pointer()));
        // Of several rules for the type, the one that lacks a missing field, or the one that has a wrong field.
        SendRule rule = rules.stream()
                .filter(each -> declares.test(each) != objection.missing())
                .findFirst()
                .orElse(rules.get(0));
        Location line = reporting
                .fieldsOf(rule)
                .filter(field ->
                        (objection.pointer() + "/").startsWith(field.path().pointer() + "/"))
                .max(Comparator.comparingInt(field -> field.path().keys().size()))
                .map(field -> field.value().location())
                .orElse(reporting.encoding().map(WrittenValue::location).orElse(reporting.topOf(rule)));
        if (objection.missing()) {
            return declares.test(rule)
                    ? new Disagreement(
                            "leaves out " + name + " where its value is absent", "give it one " + at.apply(line))
                    : new Disagreement("does not send " + name, "add it " + at.apply(line));
        }
        return new Disagreement(null, "change " + (name.isEmpty() ? objection.type() : name) + " " + at.apply(line));
    }
}
