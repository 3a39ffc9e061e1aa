package dev.cuebook.report;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.text.Json;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** The report for scripts. Its fields are public: add to them, and change none. */
final class JsonReport {
    private JsonReport() {}

    static String of(Report report) {
        ObjectNode root = Json.MAPPER.createObjectNode().put("format", 1);
        report.counts().forEach(root::put);
        Stream.of(Level.values()).forEach(level -> root.put(level.label() + "s", report.count(level)));
        report.sections().forEach(section -> section.addTo(root));
        report.unlisted()
                .forEach(more -> root.withArrayProperty("unlisted")
                        .addObject()
                        .put("rule", more.rule())
                        .put("level", more.level().label())
                        .put("count", more.count()));
        var findings = root.putArray("findings");
        for (Finding finding : report.findings()) {
            ObjectNode node = findings.addObject()
                    .put("rule", finding.rule())
                    .put("level", finding.level().label())
                    .put("message", finding.message())
                    .put("file", finding.location().file())
                    .put("line", finding.location().line());
            Optional.ofNullable(finding.session()).ifPresent(session -> node.put("session", session));
            Optional.ofNullable(finding.pointer()).ifPresent(pointer -> node.put("pointer", pointer));
            report.addressOf(finding.rule()).ifPresent(address -> node.put("url", address));
            finding.details().forEach(node.putArray("details")::add);
        }
        return root.toPrettyString() + "\n";
    }
}
