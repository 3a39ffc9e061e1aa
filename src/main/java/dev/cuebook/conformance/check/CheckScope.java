package dev.cuebook.conformance.check;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.Optional;

/** The options {@code per}, {@code restart} and {@code across}, which say what events a check judges together. */
final class CheckScope {
    private static final List<String> OPTIONS = List.of("per", "restart", "across");

    private CheckScope() {}

    static boolean isWritten(CheckOptions options) {
        return OPTIONS.stream().anyMatch(option -> options.get(option).isPresent());
    }

    /** The logic of a kind, wrapped so that it is put to each group and stretch. */
    static CheckLogic applyTo(CheckLogic logic, String kind, CheckOptions options) {
        if (!(logic instanceof SessionCheck check)) {
            for (String option : OPTIONS) {
                options.get(option).ifPresent(written -> {
                    throw written.invalid(
                            kind + " judges each event alone, so " + option + " would have no effect; remove it");
                });
            }
            return logic;
        }
        Optional<GroupKeys> per = options.per();
        if (options.restart().isEmpty()) {
            return per.isPresent() ? new GroupedCheck(check, per.get()) : check;
        }
        Selector restart = options.restart().get();
        var restarted = new RestartedCheck(check, restart, event -> event.is(restart));
        return per.isEmpty()
                ? restarted
                : new RestartedCheck(
                        new GroupedCheck(restarted, per.get()),
                        restart,
                        event -> event.is(restart) && !per.get().areIn(event));
    }

    /** The option {@code across}. */
    static boolean spansSessions(CheckOptions options) {
        Optional<Yaml> across = options.get("across");
        if (across.isPresent() && !across.get().text().equals("capture")) {
            throw across.get()
                    .invalid("across takes only the value capture; without across, each session is judged apart");
        }
        if (across.isPresent() && options.per().isEmpty()) {
            throw across.get()
                    .invalid(
                            "across needs per; name the field whose value brings events of different sessions together");
        }
        return across.isPresent();
    }

    /** A warning for each type that the check names, and that {@code per} keeps it from ever seeing. */
    static List<Finding> ungroupedEvents(CheckOptions options) {
        return options.per().stream()
                .flatMap(per ->
                        options.typesNeededInGroups().stream().filter(type -> !per.mayBeIn(type, options.protocol())))
                .map(type -> {
                    Yaml per = options.require("per");
                    String cause =
                            per instanceof Yaml.Mapping && per.get(type.name()).isEmpty()
                                    ? "per gives it no field"
                                    : "its schema lacks the field of per";
                    String otherwise = options.isSeenAsRestart(type)
                            ? "name it under restart if it counts for every group"
                            : "do not name it";
                    return BuiltInRule.UNGROUPED_EVENT.at(
                            per.location(),
                            "this check names " + type.name() + " but never sees one, since " + cause
                                    + "; give it a field with 'per: {" + type.name() + ": FIELD, ...}', or "
                                    + otherwise);
                })
                .toList();
    }
}
