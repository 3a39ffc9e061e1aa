package dev.cuebook.report;

import dev.cuebook.project.Origin;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** Names the specification that a report is by. Each format has a place of its own for the sentence. */
public record SpecSection(Spec spec) implements ReportSection {
    @Override
    public void addTo(ObjectNode report) {
        ObjectNode node = report.withObjectProperty("spec").put("name", spec.name());
        if (!spec.version().isEmpty()) {
            node.put("version", spec.version());
        }
        Origin origin = spec.project().origin();
        if (origin instanceof Origin.Site site) {
            node.put("origin", "address").put("address", site.address());
        } else {
            node.put("origin", origin instanceof Origin.Folder ? "folder" : "bundled");
        }
    }

    /** Such as "Specification: Orders, version 2, from https://docs.example/orders/", on one line. */
    String sentence() {
        String version = spec.version().isEmpty() ? "" : ", version " + spec.version();
        return TextReport.printable("Specification: " + spec.name() + version + ", " + origin());
    }

    private String origin() {
        Origin origin = spec.project().origin();
        if (origin instanceof Origin.Site site) {
            return "from " + site.address();
        }
        return origin instanceof Origin.Folder folder ? "from " + describe(folder.root()) : "bundled with Cuebook";
    }

    /** A report may be published, so it never tells where on this machine the folder lies. */
    private static String describe(Path folder) {
        Path here = Path.of("").toAbsolutePath();
        if (folder.equals(here)) {
            return "the working directory";
        }
        if (folder.startsWith(here) && here.getParent() != null) {
            return "the folder " + here.relativize(folder);
        }
        return here.startsWith(folder)
                ? "a folder above the working directory"
                : "a folder outside the working directory";
    }

    Optional<String> addressOf(String rule) {
        return spec.addressOf(rule);
    }
}
