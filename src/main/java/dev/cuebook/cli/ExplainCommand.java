package dev.cuebook.cli;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cuebook explain}. */
@Command(
        name = "explain",
        description = "Prints a requirement, its source line, its checks and its scenarios.",
        footer = {
            "",
            "Examples:",
            "  cuebook explain placed-first",
            "  cuebook explain                      # list them all"
        })
final class ExplainCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "ID",
            description = "The id in a finding's brackets; without one, all are listed.")
    private @Nullable String id;

    @Mixin
    private SpecOption specOption;

    ExplainCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Spec spec = specOption.load();
        if (id == null) {
            list(spec);
        } else {
            explain(spec, find(spec, id.replaceAll("^[\\[{@#]+|[\\]}]+$", "")));
        }
        return 0;
    }

    private static Requirement find(Spec spec, String id) {
        return spec.find(id).orElseThrow(() -> {
            if (Stream.of(BuiltInRule.values()).anyMatch(rule -> rule.id().equals(id))) {
                return new CannotRunException(id + " is one of Cuebook's own rules, not a requirement of " + spec.name()
                        + "; its findings say what to change");
            }
            String hint = Suggestions.hint(
                    id, spec.requirements().stream().map(Requirement::id).toList());
            return new CannotRunException(spec.name() + " has no requirement " + id
                    + (hint.isEmpty() ? "; `cuebook explain` lists them" : hint));
        });
    }

    private void list(Spec spec) {
        int width = spec.requirements().stream()
                .mapToInt(each -> each.id().length())
                .max()
                .orElse(1);
        for (Requirement each : spec.requirements()) {
            terminal.out()
                    .println(("%-" + width + "s  %-10s  %s").formatted(each.id(), each.keyword(), each.location()));
        }
    }

    private void explain(Spec spec, Requirement requirement) {
        terminal.out()
                .println(requirement.id() + " (" + requirement.keyword() + ", "
                        + requirement.level().label() + ")  " + requirement.location());
        spec.addressOf(requirement.id()).ifPresent(terminal.out()::println);
        if (!requirement.aliases().isEmpty()) {
            terminal.out().println("formerly " + String.join(", ", requirement.aliases()));
        }
        terminal.out().print("\n" + requirement.text().indent(2));
        requirement.checkBlocks().forEach(block -> print("Check", block.location(), block.text()));
        requirement.scenarios().forEach(block -> print("Scenarios", block.location(), block.text()));
        requirement.faultBlocks().forEach(block -> print("Fault", block.location(), block.text()));
        requirement
                .steps()
                .forEach(step -> print("Step", step.location(), step.expression() + "\n  " + step.commandsAsText()));
        requirement
                .examples()
                .forEach(example ->
                        print(example.invalid() ? "Invalid example" : "Example", example.location(), example.text()));
    }

    private void print(String heading, Location location, String text) {
        terminal.out().println("\n" + heading + "  " + location);
        text.lines().forEach(line -> terminal.out().println(("  " + line).stripTrailing()));
    }
}
